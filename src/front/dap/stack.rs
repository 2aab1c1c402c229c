//! The call stack, and the sources that its frames are in.
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use super::protocol::{Response, arguments};
use super::state::{Adapter, NOT_LAUNCHED, ShownFrame, Text};
use crate::debugger::inspection::{StateText, TextKind};
use crate::debugger::prose::printable;
use crate::source::{FileKind, SourceFile, Span};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct StackRequest {
    start_frame: Option<usize>,
    levels: Option<usize>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SourceRequest {
    source_reference: usize,
}

impl Adapter {
    /// Below the frames of the source stand the model and its diff, since every editor can open a frame.
    pub(super) fn stack_trace(&mut self, given: &Value) -> Response {
        let StackRequest { start_frame, levels } = arguments(given)?;
        let session = self.session.as_ref().ok_or(NOT_LAUNCHED)?;
        if self.view.stack.is_none() {
            let stack = session.stack(self.settings.show_library);
            let own = (0..stack.levels.len()).map(ShownFrame::Level);
            let resting = stack.levels.is_empty().then_some(ShownFrame::Resting);
            for frame in own.chain(resting).chain(session.state_texts().into_iter().map(ShownFrame::Text)) {
                self.view.frames.add(frame);
            }
            self.view.stack = Some(stack);
        }
        let count = levels.filter(|&count| count > 0).unwrap_or(usize::MAX);
        let wanted = self.view.frames.iter().skip(start_frame.unwrap_or(0)).take(count);
        let wanted: Vec<_> = wanted.map(|(id, frame)| (id, *frame)).collect();
        let frames: Vec<_> = wanted.into_iter().filter_map(|(id, frame)| self.describe_frame(id, frame)).collect();
        Ok(json!({ "stackFrames": frames, "totalFrames": self.view.frames.iter().len() }))
    }

    fn describe_frame(&mut self, id: usize, frame: ShownFrame) -> Option<Value> {
        let (session, stack) = (self.session.as_ref()?, self.view.stack.as_ref()?);
        let (name, span) = match frame {
            ShownFrame::Level(index) => {
                let level = &stack.levels[index].1;
                let callee = stack.hidden_callee.filter(|_| index == 0).map(|name| format!(" (inside {name})"));
                (level.describe(&session.now.snapshot) + &callee.unwrap_or_default(), Some(level.span))
            }
            ShownFrame::Resting => (session.title(), session.resting_place()),
            ShownFrame::Text(text) => {
                let kind = if text.kind == TextKind::Model { "model" } else { "diff" };
                return Some(json!({
                    "id": id,
                    "name": format!("State {}: the {kind}", text.position),
                    "source": self.state_source(text),
                    "line": self.client.first_line(),
                    "column": self.client.first_column(),
                    "presentationHint": "subtle",
                }));
            }
        };
        let mut described = json!({ "id": id, "name": printable(&name), "line": 0, "column": 0 });
        let files = session.now.snapshot.context().sources.files();
        if let Some(Span { start, end }) = span
            && let Some(file) = files.iter().rfind(|file| file.start <= start).cloned()
        {
            let end = end.clamp(start, file.start + file.text.len() as u32);
            for (position, line, column) in [(start, "line", "column"), (end, "endLine", "endColumn")] {
                let place = self.client.line_and_column(&file, position);
                (described[line], described[column]) = (place.0.into(), place.1.into());
            }
            described["source"] = self.file_source(&file);
        }
        Some(described)
    }

    fn file_source(&mut self, file: &Arc<SourceFile>) -> Value {
        let name = printable(&file.name);
        if let Some(path) = self.session.as_ref().and_then(|session| session.path_of(file)) {
            return json!({ "name": name, "path": self.client.spelling(&path) });
        }
        let is_same = |own: &Text| matches!(own, Text::File(own) if own.name == file.name && own.text == file.text);
        json!({ "name": name, "sourceReference": self.reference_to(is_same, Text::File(file.clone())) })
    }

    fn state_source(&mut self, text: StateText) -> Value {
        let name = format!("state-{}.{}", text.position, if text.kind == TextKind::Model { "mzn" } else { "diff" });
        let reference = self.reference_to(|own| matches!(own, Text::State(own) if *own == text), Text::State(text));
        json!({ "name": name, "sourceReference": reference })
    }

    /// Editors keep a text by its reference, so each text has one of its own for good.
    fn reference_to(&mut self, is_same: impl Fn(&Text) -> bool, text: Text) -> usize {
        1 + self.texts.iter().rposition(is_same).unwrap_or_else(|| {
            self.texts.push(text);
            self.texts.len() - 1
        })
    }

    pub(super) fn source(&mut self, given: &Value) -> Response {
        let nested = given.get("source").filter(|source| source["sourceReference"].as_u64() > Some(0));
        let SourceRequest { source_reference } = arguments(nested.unwrap_or(given))?;
        match source_reference.checked_sub(1).and_then(|index| self.texts.get(index)) {
            Some(Text::File(file)) => Ok(json!({ "content": file.text })),
            Some(&Text::State(text)) => {
                let content = self.session()?.read_state_text(text).map_err(|error| error.to_string())?;
                Ok(json!({ "content": content, "mimeType": (text.kind != TextKind::Model).then_some("text/x-diff") }))
            }
            None => Err(format!("there is no source with the reference {source_reference}")),
        }
    }

    fn present_sources(&mut self) -> Vec<Value> {
        let Some(session) = &self.session else { return Vec::new() };
        let (sources, texts) = (session.timeline.source().model.sources.clone(), session.state_texts());
        let own = sources.files().iter().filter(|file| file.kind == FileKind::User);
        let mut all: Vec<_> = own.map(|file| self.file_source(file)).collect();
        all.extend(texts.into_iter().map(|text| self.state_source(text)));
        all
    }

    pub(super) fn list_loaded_sources(&mut self) -> Value {
        self.loaded_sources = Some(self.present_sources());
        json!({ "sources": self.loaded_sources })
    }

    /// An editor asks for the list once, and then counts on events.
    pub(super) fn renew_loaded_sources(&mut self) {
        let Some(old) = self.loaded_sources.take() else { return };
        let new = self.present_sources();
        for (reason, these, others) in [("removed", &old, &new), ("new", &new, &old)] {
            let changed = these.iter().filter(|source| !others.contains(source));
            self.events.extend(changed.map(|source| ("loadedSource", json!({ "reason": reason, "source": source }))));
        }
        self.loaded_sources = Some(new);
    }
}
