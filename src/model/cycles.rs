//! Finding a name that leads back to itself.
use rustc_hash::FxHashMap;

use super::VarId;

/// The names of a circle in their order, if `uses` leads into one from any of `starts`.
pub(crate) fn find_cycle(
    starts: impl Iterator<Item = VarId>,
    uses: impl Fn(VarId) -> Vec<VarId>,
) -> Option<Vec<VarId>> {
    let mut is_on_path = FxHashMap::default();
    // A chain of definitions can be as long as the model, so the path is kept off the call stack.
    let mut path: Vec<(VarId, Vec<VarId>)> = Vec::new();
    for start in starts {
        let mut next = Some(start);
        loop {
            match next.map(|id| (id, is_on_path.get(&id))) {
                Some((id, Some(true))) => {
                    return Some(path.iter().map(|step| step.0).skip_while(|&step| step != id).collect());
                }
                Some((_, Some(false))) => {}
                Some((id, None)) => {
                    is_on_path.insert(id, true);
                    path.push((id, uses(id)));
                }
                None => is_on_path.extend(path.pop().map(|(id, _)| (id, false))),
            }
            let Some((_, unvisited)) = path.last_mut() else { break };
            next = unvisited.pop();
        }
    }
    None
}
