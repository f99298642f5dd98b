//! The probe: the parameter that was last pointed at, in the domain or on a surface.

use crate::app::theme::Palette;
use crate::app::widgets::DomainView;
use crate::app::workspace::Workspace;
use crate::patch::{Domain, Parameter};

/// It stays where it was left, so that its numbers can be read and copied.
#[derive(Default)]
pub struct Probe {
    at: Option<Parameter>,
}

impl Probe {
    /// Where it is, if that is in this domain.
    pub fn within(&self, domain: &Domain) -> Option<Parameter> {
        self.at.filter(|&at| domain.contains(at)).map(|at| domain.clamp(at))
    }

    /// Follows the cursor in a picture of the domain, and shows itself there.
    pub fn draw_in(&mut self, view: &DomainView, domain: &Domain, palette: &Palette) {
        self.at = view.hovered().or(self.at);
        self.within(domain).into_iter().for_each(|at| view.ring(at, palette.ink));
    }

    /// Follows the cursor in the viewport. The panel was drawn already, and is asked for again.
    pub fn point_at(&mut self, at: Option<Parameter>, workspace: &Workspace) {
        if at.is_some() && at != self.at {
            self.at = at;
            workspace.context.request_repaint();
        }
    }
}
