//! Tells the guides of earlier formats what their jobs still know.

use crate::fault::Fault;
use crate::jobs::store::database::{Statement, Store, to_json};
use crate::lab::RetiredTab;
use crate::score::in_fixed_order;
use crate::shade::Fingerprints;

impl Store {
    /// A guide gets the fingerprints of its teeth, and retires the old tabs that it replaced.
    pub(super) async fn upgrade_edition(&self, id: &str) -> Result<Vec<Statement<'static>>, Fault> {
        let Some((mut guide, job, options)) = self.guide_with_options(id).await? else {
            return Ok(Vec::new());
        };
        let teeth = self.teeth_of(&job).await?.teeth;
        guide.fingerprints = Fingerprints::default().with(&in_fixed_order(&teeth));
        guide.retired = options.earlier.map(|old| old.retired_beside(&[])).unwrap_or_default();
        let is_in_use = |old: &RetiredTab| {
            guide.tabs.iter().any(|tab| tab.name.to_lowercase() == old.name.to_lowercase())
        };
        guide.retired.retain(|old| !is_in_use(old));
        let update = self.query("UPDATE guides SET guide = $2 WHERE id = $1");
        Ok(vec![update.bind(id).bind(to_json(&guide)?)])
    }
}
