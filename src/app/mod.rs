#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Panel {
    Shape,
}
pub struct Launch {
    pub files: Vec<std::path::PathBuf>,
    pub example: Option<String>,
    pub panel: Option<Panel>,
    pub screenshot: Option<std::path::PathBuf>,
}
pub fn run(_: Launch) -> crate::Result<()> {
    Ok(())
}
