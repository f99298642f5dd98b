//! The one way by which the window changes shapes, so that every edit obeys the same switches.

use super::workspace::Workspace;
use crate::analysis::regularity::guard;
use crate::document::edit::{self, Edits, Grip};
use crate::patch::Vector;
use crate::{Error, Result, Scene};

impl Workspace {
    /// The selection, as softly as the tools say, or else the active object.
    pub fn grip(&self) -> Grip {
        Grip::of(self.state(), self.tools.softness)
    }

    /// Moves what a grip holds, from where it was when the grip was taken.
    pub fn carry(&mut self, label: &'static str, grip: &Grip, map: impl Fn(Vector) -> Vector) {
        self.reshape_from(label, &grip.before, grip.moved(map), !grip.is_whole);
    }

    /// Gives objects new patches of the same layout, with all that follows from that.
    pub fn reshape(&mut self, label: &'static str, edits: Result<Edits>) {
        self.reshape_from(label, &self.state().scene.clone(), edits, true);
    }

    /// The same, for edits of the scene as it was `before` the gesture. Unless they `spread`, only the
    /// fills follow.
    pub fn reshape_from(
        &mut self,
        label: &'static str,
        before: &Scene,
        edits: Result<Edits>,
        spread: bool,
    ) {
        if let Err(error) = edits.and_then(|edits| self.try_reshape(label, before, edits, spread)) {
            self.tell(error, true);
        }
    }

    /// Gives a fill another fullness.
    pub fn set_fullness(&mut self, index: usize, fullness: f64) {
        self.change("fullness", |state| {
            let mut edits = Edits::new();
            edit::refill(&state.scene, &mut edits, Some((index, fullness))).map_or(Ok(()), Err)?;
            edits.into_iter().for_each(|(index, patch)| state.scene.objects[index].patch = patch);
            state.scene.objects[index].fullness = Some(fullness);
            Ok(())
        });
    }

    fn try_reshape(
        &mut self,
        label: &'static str,
        before: &Scene,
        mut edits: Edits,
        spread: bool,
    ) -> Result<()> {
        let now = self.document.objects();
        if !now.iter().map(|object| object.key).eq(before.objects.iter().map(|object| object.key)) {
            return Ok(());
        }
        edits.retain(|&index, patch| *patch != before.objects[index].patch);
        if let Some(&index) = edits.keys().find(|&&index| now[index].locked) {
            return Err(Error::invalid(format!("{} is locked", now[index].title(index))));
        }
        let mut remark = if spread { edit::spread(before, &mut edits, self.rules)? } else { None }
            .map(|text| (text.to_owned(), true));
        let by_hand: Vec<_> = edits.keys().copied().collect();
        if by_hand.iter().any(|&index| before.objects[index].fullness.is_some()) {
            remark = Some(("the fill no longer follows its neighbours".into(), false));
        }
        let moves: Vec<_> =
            edits.iter().map(|(&index, patch)| (&now[index].patch, patch)).collect();
        let comparable = moves.iter().all(|(from, to)| from.form().layout() == to.form().layout());
        let share =
            if self.keep_regular && comparable { guard::regular_share(&moves) } else { 1.0 };
        if share < 1.0 {
            for (&index, patch) in &mut edits {
                *patch = guard::between(&now[index].patch, patch, share)?;
            }
            remark = Some(("stopped at the last position that is proved regular".into(), false));
        }
        remark = edit::refill(before, &mut edits, None)
            .map(|error| (error.to_string(), true))
            .or(remark);

        let wanted = |index: usize| edits.get(&index).unwrap_or(&before.objects[index].patch);
        let changed: Vec<_> =
            (0..now.len()).filter(|&index| *wanted(index) != now[index].patch).collect();
        if !changed.is_empty() {
            self.change(label, |state| {
                for index in changed {
                    let object = &mut state.scene.objects[index];
                    object.patch = wanted(index).clone();
                    object.fullness =
                        before.objects[index].fullness.filter(|_| !by_hand.contains(&index));
                }
                Ok(())
            });
        }
        remark.into_iter().for_each(|(text, is_problem)| self.tell(text, is_problem));
        Ok(())
    }
}
