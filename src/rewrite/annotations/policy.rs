//! Where annotations go. Rules name a position; the answer comes from here.
use super::treatment::{Ground, Target, Treatment};
use crate::model::{Control, Model, Op, Propagation, Site};
use crate::rewrite::pipeline::description::{Position, StepInfo};
use crate::source::Symbol;

impl StepInfo {
    /// What a policy and then the model say about an annotation, in order of precedence.
    pub(in crate::rewrite) fn controls<'a>(
        &'a self,
        model: &'a Model,
        name: Symbol,
    ) -> impl Iterator<Item = &'a Control> + Clone {
        let declared = model.annotation_decls.iter().filter(move |decl| decl.name == name).map(|decl| &decl.control);
        self.annotation_controls.get(name.as_str()).into_iter().chain(declared)
    }

    pub(in crate::rewrite) fn allows(&self, model: &Model, name: Symbol, site: Site) -> bool {
        self.controls(model, name)
            .find(|control| !control.sites.is_empty())
            .is_none_or(|control| control.sites.contains(&site))
    }

    pub(in crate::rewrite) fn decide(
        &self,
        model: &Model,
        annotation: Option<Op>,
        position: &Position,
        target: Target,
    ) -> (bool, Ground) {
        let by_position = (position.treatment.reaches(target), position.ground());
        let Some(Op::Annotation(name)) = annotation else { return by_position };
        let own = self.controls(model, name).flat_map(|control| control.treatments.iter().rev());
        let own = own.filter(|own| own.step == self.name && (own.position == position.name || own.position == "*"));
        let own = own.filter_map(|own| own.treatment.parse::<Treatment>().ok()).next();
        let class = self.controls(model, name).find_map(|control| control.class);
        let (is_copied, ground) = match (own, class) {
            (Some(own), _) => (own.reaches(target), Ground::Own(own)),
            (None, Some(class)) if target != Target::Result => {
                let other_only =
                    if target == Target::Variables { Propagation::Constraints } else { Propagation::Variables };
                (class != Propagation::Nowhere && class != other_only, Ground::Class(class))
            }
            _ => by_position,
        };
        match target {
            Target::Variables if is_copied && !self.allows(model, name, Site::VarDecl) => (false, Ground::Sites),
            _ => (is_copied, ground),
        }
    }
}
