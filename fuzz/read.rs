//! Any bytes either open or give an error, and what opens survives being saved. See `scripts/fuzz`.

#![no_main]

use std::sync::LazyLock;

/// The extension chooses the reader. With none, the content does.
static EXTENSION: LazyLock<String> =
    LazyLock::new(|| std::env::var("POLYPATCH_FUZZ_EXTENSION").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let given = folder.path().join("given").with_extension(&*EXTENSION);
    std::fs::write(&given, bytes).unwrap();
    let Ok(opened) = polypatch::open(given) else { return };

    let saved = folder.path().join("saved.polypatch");
    polypatch::save(&opened.scene, &saved).unwrap();
    let patches = |scene: polypatch::Scene| scene.objects.into_iter().map(|object| object.patch);
    assert!(patches(polypatch::open(saved).unwrap().scene).eq(patches(opened.scene)));
});
