//! What a session has done since its last `load`, and the file that this is being written to.
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use super::format::{self, HEADER, Passage};
use crate::compile::Error;
use crate::debugger::arguments::{joined, words};
use crate::debugger::program::{Program, as_recorded, folder_of};
use crate::debugger::refusal::refusal;
use crate::debugger::{Effect, Reply, Texts};
use crate::system::files::write_whole;

/// The commands and replies since the last `load`, from which a transcript is written.
#[derive(Default)]
pub(in crate::debugger) struct Journal {
    events: Vec<Event>,
    /// A `reload` has found a file changed, so the files on disk no longer explain the earlier replies.
    has_edits: bool,
    recording: Option<Recording>,
}

/// A command as a transcript spells it.
#[derive(Clone)]
pub(crate) struct Spoken {
    /// Empty for MiniZinc items and for comments.
    pub verb: &'static str,
    pub arguments: String,
    /// Some arguments may be paths, which a transcript gives from its own folder.
    pub names_files: bool,
}

struct Event {
    /// `None` for `load`, whose arguments are made from the program.
    command: Option<Spoken>,
    output: String,
    /// What the command read, if it read the model's files.
    program: Option<Program>,
    /// The other files that it read.
    attachments: Texts,
}

struct Recording {
    path: PathBuf,
    is_bundle: bool,
    file: File,
}

impl Journal {
    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    pub fn paths_written(&self) -> Vec<PathBuf> {
        self.recording.iter().map(|recording| recording.path.clone()).collect()
    }

    pub fn note_load(&mut self, program: &Program, reply: &Reply, attachments: Texts) {
        if !self.is_recording() {
            *self = Journal::default();
        }
        self.events.push(Event {
            command: None,
            output: reply.repeatable_text(),
            program: Some(program.clone()),
            attachments,
        });
    }

    /// An error means that the recording has had to stop.
    pub fn note(&mut self, command: Spoken, reply: &Reply, program: &Program, attachments: Texts) -> Result<(), Error> {
        let event = |program, attachments| Event {
            command: Some(command.clone()),
            output: reply.repeatable_text(),
            program,
            attachments,
        };
        match command.verb {
            // The commands of a script are noted one by one.
            "record" | "source" | "quit" | "edit" => return Ok(()),
            _ if reply.is_withheld => return Ok(()),
            // These fail because of files that a replay will not see as they are now.
            "load" | "reload" | "save" if reply.is_failure && reply.effect != Effect::Moved => {
                return Ok(());
            }
            "load" => self.note_load(program, reply, attachments),
            "reload" => {
                let last_read = self.events.iter().rev().find_map(|event| event.program.as_ref());
                self.has_edits |= last_read.is_some_and(|last| last.input.overlay != program.input.overlay);
                self.events.push(event(Some(program.clone()), attachments));
            }
            _ => self.events.push(event(None, attachments)),
        }
        self.write_latest(program).inspect_err(|_| self.recording = None)
    }

    fn write_latest(&mut self, program: &Program) -> Result<(), Error> {
        let (Some(recording), Some(event)) = (&mut self.recording, self.events.last()) else { return Ok(()) };
        if self.has_edits && !recording.is_bundle {
            let path = recording.path.clone();
            return self.record(&path, true, program);
        }
        let entries = event.entries(&program.options.base, &folder_of(&recording.path), recording.is_bundle);
        let text: String = entries.iter().map(Passage::to_string).collect();
        let written = recording.file.write_all(text.as_bytes());
        written.map_err(|error| {
            refusal(format!("recording has stopped: cannot write {}: {error}", recording.path.display()))
        })
    }

    pub fn record(&mut self, path: &Path, is_bundle: bool, program: &Program) -> Result<(), Error> {
        if holds_something_else(path) {
            return Err(refusal(format!("{} exists and is not a transcript; choose another name", path.display())));
        }
        let is_off_disk = self.has_edits || !program.bundle.is_empty() || program.attached.is_some();
        let (is_bundle, folder) = (is_bundle || is_off_disk, folder_of(path));
        let entries: Vec<_> =
            self.events.iter().flat_map(|event| event.entries(&program.options.base, &folder, is_bundle)).collect();
        write_whole(path, &format::write(&entries), &program.paths_read())?;
        let file = File::options().append(true).open(path);
        let file = file.map_err(|error| refusal(format!("cannot write {}: {error}", path.display())))?;
        self.recording = Some(Recording { path: path.into(), is_bundle, file });
        Ok(())
    }

    pub fn stop(&mut self) -> Option<PathBuf> {
        self.recording.take().map(|recording| recording.path)
    }
}

fn holds_something_else(path: &Path) -> bool {
    let mut start = Vec::new();
    let is_read = path.is_file() && File::open(path).and_then(|file| file.take(8).read_to_end(&mut start)).is_ok();
    is_read && !HEADER.as_bytes().starts_with(&start)
}

impl Event {
    /// The event for a transcript in `folder`, from a session whose paths start at `base`.
    fn entries(&self, base: &Path, folder: &Path, is_bundle: bool) -> Vec<Passage> {
        let attachments = is_bundle.then_some(&self.attachments);
        let command = match (&self.command, &self.program) {
            (Some(Spoken { verb, arguments, names_files: true }), _) if let Ok(words) = words(arguments) => {
                let moved: Vec<_> = words.iter().map(|word| as_recorded(word, base, folder, attachments)).collect();
                format!("{verb} {}", if moved == words { arguments.clone() } else { joined(&moved) })
            }
            (Some(Spoken { verb: "", arguments, .. }), _) => arguments.clone(),
            (Some(Spoken { verb, arguments, .. }), _) => format!("{verb} {arguments}"),
            (None, program) => {
                let arguments = program.as_ref().map(|program| program.load_arguments(folder, attachments));
                format!("load {}", joined(&arguments.unwrap_or_default()))
            }
        };
        let texts = self.program.iter().filter(|_| is_bundle).flat_map(|program| &program.input.overlay);
        let texts = texts.map(|file| (file, false)).chain(attachments.into_iter().flatten().map(|file| (file, true)));
        let files = texts.map(|((name, text), is_attachment)| Passage::File {
            name: name.clone(),
            text: text.clone(),
            is_attachment,
        });
        files.chain([Passage::Exchange { command: command.trim_end().into(), output: self.output.clone() }]).collect()
    }
}
