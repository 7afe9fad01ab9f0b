//! Expressions and automata as courses print them, and the drawings of graphs.

use std::fs;

use super::{root, text};

#[test]
#[ignore = "needs Chromium"]
fn every_label_of_a_drawing_is_large_clear_and_by_its_own_edge() {
    let commands = [
        r"regex '[a-z][a-z0-9]*|[0-9]+(\.[0-9]+)?'",
        "regex '(a|b)*a(a|b)(a|b)'",
        "regex --definitions tokens.txt --scan if",
        "regex '(a|b)*abb' --match abb",
        "grammar expressions.txt",
    ];
    let samples = root().join("samples/workbench");
    let pages =
        commands.map(|command| text(&format!("pascalina {command} --format html"), &samples));
    let (pages, folder) = (pages.concat(), tempfile::tempdir().unwrap());
    let probe = format!("{pages}<script>{}</script>", include_str!("drawings.js"));
    fs::write(folder.path().join("probe.html"), probe).unwrap();
    let browser = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                   --disable-component-update --disable-sync --user-data-dir=profile --window-size=1366,768 \
                   $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/probe.html\"";
    let shown = text(&format!("timeout 240 {browser}"), folder.path());
    let result = shown.split("RESULT ").nth(1).and_then(|rest| rest.split('<').next());
    assert_eq!(result.map(str::trim), Some("9 graphs"));
}
