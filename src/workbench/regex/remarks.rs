//! What a report says about its input before it starts: where another reading was possible.

use serde_json::Value as Json;

use crate::workbench::document::Document;

const MAX_REMARKS: usize = 20;

#[derive(Default)]
pub struct Remarks(Vec<Remark>);

struct Remark {
    /// A warning is about a reading that may well be wrong, a note about one that is likely right.
    is_warning: bool,
    /// The file and line, if there is one.
    place: Option<String>,
    text: String,
}

impl Remarks {
    pub fn note(&mut self, text: impl Into<String>) {
        self.add(Remark { is_warning: false, place: None, text: text.into() });
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.add(Remark { is_warning: true, place: None, text: text.into() });
    }

    /// A remark is made once, where it first applies. Notes never crowd out a warning.
    fn add(&mut self, new: Remark) {
        let alike = || self.0.iter().filter(|old| old.is_warning == new.is_warning);
        if alike().count() < MAX_REMARKS && alike().all(|old| old.text != new.text) {
            self.0.push(new);
        }
    }

    pub fn extend(&mut self, others: Remarks, place: Option<&str>) {
        for remark in others.0 {
            self.add(Remark { place: place.map(String::from), ..remark });
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|Remark { is_warning, place, text }| {
            let place = place.as_ref().map_or(String::new(), |place| format!("{place}: "));
            format!("{place}{}: {text}", if *is_warning { "warning" } else { "note" })
        })
    }

    pub fn report(&self, document: &mut Document, json: &mut Json) {
        self.lines().for_each(|line| document.remark(line));
        json["warnings"] = self.lines().collect();
    }
}
