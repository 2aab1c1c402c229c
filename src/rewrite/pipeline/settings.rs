//! Changes to the steps' options and annotation treatments, as a pipeline or a policy file states them.
use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::catalog::{Catalog, Switch, SwitchEffect};
use super::description::{OptionValue, StepInfo};
use super::ron_file::{FORMAT_VERSION, Unknown, parse_word};
use crate::model::{Control, StepTreatment};
use crate::rewrite::Target;
use crate::source::Span;

/// Treatments by step and position.
pub(crate) type Treatments = BTreeMap<String, BTreeMap<String, String>>;

/// A policy file. A pipeline file has the same four tables.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Settings {
    pub version: u32,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub switches: BTreeMap<String, bool>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub options: BTreeMap<String, BTreeMap<String, OptionValue>>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub treatments: Treatments,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub annotations: BTreeMap<String, AnnotationSettings>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct AnnotationSettings {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub targets: Vec<String>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub treatments: Treatments,
}

impl Settings {
    /// Where an edited copy of a step's file differs from the files in `defaults`.
    pub(super) fn of_edited(edited: &StepInfo, defaults: &Catalog) -> Result<Settings, Unknown> {
        let (mut treatments, mut options) = (BTreeMap::new(), BTreeMap::new());
        defaults.get(&edited.name)?;
        for position in &edited.positions {
            let original = defaults.owner_of_position(&edited.name, &position.name)?.position(&position.name);
            if original.ok().is_none_or(|original| original.principled != position.treatment) {
                treatments.insert(position.name.clone(), position.treatment.to_string());
            }
        }
        for (name, option) in &edited.options {
            let original = defaults.owner_of_option(&edited.name, name)?.options.get(name);
            if original.is_none_or(|original| original.value != option.value) {
                options.insert(name.clone(), option.value);
            }
        }
        Ok(Settings {
            treatments: [(edited.name.clone(), treatments)].into(),
            options: [(edited.name.clone(), options)].into(),
            ..Settings::default()
        })
    }

    /// Lays later settings over these.
    pub(in crate::rewrite) fn merge(&mut self, later: Settings, switches: &[Switch]) {
        fn merge_tables<T>(
            own: &mut BTreeMap<String, BTreeMap<String, T>>,
            later: BTreeMap<String, BTreeMap<String, T>>,
        ) {
            later.into_iter().for_each(|(step, entries)| own.entry(step).or_default().extend(entries));
        }
        // Switches are applied first, so an earlier entry that a later switch overrides has to go.
        for switch in switches.iter().filter(|switch| later.switches.contains_key(switch.name)) {
            let key = switch.effect.key();
            for step in switch.steps {
                self.treatments.get_mut(*step).and_then(|table| table.remove(key));
                self.options.get_mut(*step).and_then(|table| table.remove(key));
            }
        }
        self.switches.extend(later.switches);
        merge_tables(&mut self.options, later.options);
        merge_tables(&mut self.treatments, later.treatments);
        for (name, later) in later.annotations {
            let own = self.annotations.entry(name).or_default();
            own.class = later.class.or(own.class.take());
            own.targets = if later.targets.is_empty() { std::mem::take(&mut own.targets) } else { later.targets };
            merge_tables(&mut own.treatments, later.treatments);
        }
    }

    pub fn to_ron(&self) -> String {
        let config = ron::ser::PrettyConfig::new().extensions(ron::extensions::Extensions::IMPLICIT_SOME);
        ron::ser::to_string_pretty(&Settings { version: FORMAT_VERSION, ..self.clone() }, config).unwrap_or_default()
            + "\n"
    }
}

impl Catalog {
    /// Switches come first, so that an entry of a table can refine one.
    pub(in crate::rewrite) fn apply(&mut self, settings: &Settings) -> Result<(), Unknown> {
        settings.switches.iter().try_for_each(|(name, is_on)| self.set_switch(name, *is_on))?;
        for (step, options) in &settings.options {
            self.get(step)?;
            options.iter().try_for_each(|(name, value)| self.set_option(step, name, *value))?;
        }
        for (step, treatments) in &settings.treatments {
            for (position, treatment) in treatments {
                let owner = self.owner_of_position(step, position)?.name.clone();
                self.get_mut(&owner)?.set_treatment(position, parse_word("treatment", treatment)?)?;
            }
        }
        let mut controls = self.steps.first().map(|step| (*step.annotation_controls).clone()).unwrap_or_default();
        for (name, settings) in &settings.annotations {
            self.lay_over(controls.entry(name.clone()).or_default(), settings)?;
        }
        let controls = Arc::new(controls);
        self.steps.iter_mut().for_each(|step| step.annotation_controls = controls.clone());
        Ok(())
    }

    fn lay_over(&self, control: &mut Control, settings: &AnnotationSettings) -> Result<(), Unknown> {
        control.class = settings.class.as_deref().map(|word| parse_word("class", word)).transpose()?.or(control.class);
        if !settings.targets.is_empty() {
            control.sites = settings.targets.iter().map(|word| parse_word("target", word)).collect::<Result<_, _>>()?;
        }
        for (step, treatments) in &settings.treatments {
            for (position, treatment) in treatments {
                let entry = StepTreatment {
                    step: step.clone(),
                    position: position.clone(),
                    treatment: treatment.clone(),
                    span: Span::default(),
                };
                self.check(&entry)?;
                control.treatments.push(entry);
            }
        }
        Ok(())
    }

    pub(in crate::rewrite) fn check(&self, entry: &StepTreatment) -> Result<(), Unknown> {
        let (step, treatment) =
            (self.owner_of_position(&entry.step, &entry.position)?, parse_word("treatment", &entry.treatment)?);
        if entry.position == "*" { Ok(()) } else { step.position(&entry.position)?.check(treatment) }
    }

    pub fn owner_of_option(&self, step: &str, option: &str) -> Result<&StepInfo, Unknown> {
        self.owner(step, |step| step.takes_option(option)).map(|step| &**step)
    }

    fn owner_of_position(&self, step: &str, position: &str) -> Result<&StepInfo, Unknown> {
        self.owner(step, |step| step.position(position).is_ok()).map(|step| &**step)
    }

    fn set_option(&mut self, step: &str, option: &str, value: OptionValue) -> Result<(), Unknown> {
        let owner = self.owner_of_option(step, option)?.name.clone();
        self.get_mut(&owner)?.set_option(option, value)
    }

    fn set_switch(&mut self, name: &str, is_on: bool) -> Result<(), Unknown> {
        let unknown = || Unknown::among("switch", name, self.switches.iter().map(|switch| switch.name));
        let switch = self.switches.iter().find(|switch| switch.name == name).ok_or_else(unknown)?;
        switch.steps.iter().try_for_each(|step| match switch.effect {
            SwitchEffect::Treatment { position, on, off } => {
                self.get_mut(step)?.set_treatment(position.name(), if is_on { on } else { off })
            }
            SwitchEffect::Flag(flag) => self.set_option(step, flag.into(), OptionValue::Switch(is_on)),
        })
    }

    /// Whether the first step that a switch is about does all that the switch adds.
    pub fn is_switched_on(&self, switch: &Switch) -> bool {
        let (step, key) = (switch.steps[0], switch.effect.key());
        match switch.effect {
            SwitchEffect::Treatment { on, off, .. } => {
                let mut added =
                    [Target::Result, Target::Constraints].into_iter().filter(|&to| on.reaches(to) && !off.reaches(to));
                let position = self.get(step).and_then(|step| step.position(key));
                position.is_ok_and(|position| added.all(|target| position.treatment.reaches(target)))
            }
            SwitchEffect::Flag(_) => {
                let option = self.owner_of_option(step, key).ok().and_then(|step| step.options.get(key));
                option.is_some_and(|option| option.value == OptionValue::Switch(true))
            }
        }
    }
}
