//! What the caller probably meant.

use crate::model::choice;

/// The least Jaro-Winkler similarity that is worth a guess. Lower, and unrelated words are offered.
const SIMILAR: f64 = 0.8;

/// No known word is near one longer than this, and comparing takes time.
const LONGEST: usize = 64;

/// The known word that `word` is most likely a misspelling of.
pub(crate) fn nearest<'k>(word: &str, known: &[&'k str]) -> Option<&'k str> {
    if word.len() > LONGEST {
        return None;
    }
    let word = word.trim().to_lowercase();
    let scored = known.iter().map(|candidate| (strsim::jaro_winkler(&word, candidate), *candidate));
    scored.filter(|(score, _)| *score >= SIMILAR).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, best)| best)
}

/// A sentence that offers the nearest known word, or else all of them.
pub(super) fn advice(word: &str, known: &[&str]) -> String {
    match nearest(word, known) {
        Some(best) => format!("Did you mean `{best}`?"),
        None if known.is_empty() => "Remove it.".to_owned(),
        None => format!("Use {}.", choice(known)),
    }
}
