//! The rules for a field, in one row: the range of its value, and the schemes that honour it.

use super::range::Range;
use crate::model::{Error, Scheme, choice};

/// The [`Rule`]s for all the fields of a struct. It does not compile if a field has no row, so none can be forgotten.
/// A row is the name of the field, followed by any of the methods of [`Field`].
macro_rules! rules {
    ($kind:ident = $value:expr; $($field:ident $(.$method:ident($argument:expr))*,)*) => {{
        let $kind { $($field),* } = $value;
        [$(super::rules::Field::new(stringify!($field), $field)$(.$method($argument))*.rule),*]
    }};
}

pub(super) use rules;

/// A set of schemes, by their names.
#[derive(Clone, Copy)]
pub(super) enum Schemes {
    Only(&'static [&'static str]),
    AllBut(&'static [&'static str]),
}

pub(super) const FAIR: Schemes = Schemes::Only(&["fair"]);

/// What is asked of one field, with its value.
pub(super) struct Rule {
    name: &'static str,
    number: Option<(f64, Range)>,
    /// `None` if the field is not given, or if every scheme honours it.
    schemes: Option<Schemes>,
    /// What the field's own check found.
    fault: Option<Error>,
}

/// Builds the [`Rule`] for a field.
pub(super) struct Field<'a, T> {
    value: &'a T,
    pub rule: Rule,
}

impl<'a, T> Field<'a, T> {
    pub fn new(name: &'static str, value: &'a T) -> Self {
        Self { value, rule: Rule { name, number: None, schemes: None, fault: None } }
    }

    /// The number, if there is one, must be in `range`.
    pub fn within(mut self, range: Range) -> Self
    where
        T: Copy + Into<Option<f64>>,
    {
        self.rule.number = (*self.value).into().map(|number| (number, range));
        self
    }

    /// Other schemes refuse the field, unless it has its type's default: 0, false or `None`.
    pub fn honoured_by(mut self, schemes: Schemes) -> Self
    where
        T: Default + PartialEq,
    {
        self.rule.schemes = (*self.value != T::default()).then_some(schemes);
        self
    }

    /// After [`Self::honoured_by`]: this value asks for nothing, so every scheme takes it too.
    pub fn unless(mut self, neutral: T) -> Self
    where
        T: PartialEq,
    {
        self.rule.schemes = self.rule.schemes.filter(|_| *self.value != neutral);
        self
    }

    /// For a value that is more than one number.
    pub fn checked_by(mut self, check: impl FnOnce(&T) -> Result<(), Error>) -> Self {
        self.rule.fault = check(self.value).err();
        self
    }
}

/// Refuses the first field that is out of its range. `pointer` gives the JSON Pointer for a field's name.
pub(super) fn check_ranges(rules: &[Rule], pointer: impl Fn(&str) -> String) -> Result<(), Error> {
    rules.iter().try_for_each(|rule| match rule.number {
        Some((number, range)) if !(range.holds)(number) => range.check(&pointer(rule.name), number),
        _ => Ok(()),
    })
}

/// Refuses the first field that `scheme` would have to ignore, or else the first that failed its own check.
pub(super) fn check_rest(rules: &[Rule], scheme: &Scheme, pointer: impl Fn(&str) -> String) -> Result<(), Error> {
    let scheme = scheme.name();
    for Rule { name, schemes, .. } in rules {
        let others = match *schemes {
            Some(Schemes::Only(names)) if !names.contains(&scheme) => choice(names),
            Some(Schemes::AllBut(excepted)) if excepted.contains(&scheme) => {
                let rest: Vec<_> = excepted.iter().copied().filter(|&other| other != scheme).collect();
                if rest.is_empty() {
                    "any other scheme".to_owned()
                } else {
                    format!("any other scheme but {}", choice(&rest))
                }
            }
            _ => continue,
        };
        let detail = format!("The scheme `{scheme}` cannot honour `{name}`. Remove it, or use {others}.");
        return Err(Error::invalid(pointer(name), detail));
    }
    rules.iter().find_map(|rule| rule.fault.clone()).map_or(Ok(()), Err)
}
