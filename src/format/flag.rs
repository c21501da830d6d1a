//! How a field or an option is given as text: as a flag of the command, and as a parameter of the query.

/// What an option takes. A placeholder is what the command's help shows for the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A finite number, with its placeholder.
    Number(&'static str),
    Count,
    /// True or false. The option's name alone means true.
    Switch,
    /// A word, or numbers separated by commas, with its placeholder. For a field of the request it may also be a JSON
    /// object or array.
    Text(&'static str),
    /// A short text that is taken as it is.
    Name,
    /// Indices of points, separated by commas, at which a field is true. It may be given more than once.
    Points,
    /// Likewise, with a number after each index. It has its placeholder, and a text that completes "a point and ...".
    PointNumbers(&'static str, &'static str),
}

/// One option. On the command line, its name has hyphens for underscores.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flag {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
}
