//! The page of `--emit html`, in Chromium at 1366×768.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

/// What the probes have in common.
const HELPERS: &str = r#"
    const pause = () => new Promise(resolve => setTimeout(resolve, 100));
    const pane = id => document.getElementById(id);
    const press = (key, shiftKey) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
    const lit = id => [...pane(id).querySelectorAll("div.lit")];
    const litText = id => lit(id).map(row => row.textContent.trim());
    const litLine = () => parseInt(litText("source")[0]);
    const inView = row => {
      const [own, around] = [row, row.parentElement].map(element => element.getBoundingClientRect());
      return own.top >= around.top - 1 && own.bottom <= around.bottom + 1;
    };
    const go = async address => { location.hash = address; await pause(); };
"#;

/// Opens the page of a sample, and gives what the body of the function `probe` returns there.
fn on_page(sample: &str, probe: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let source = format!("{}/samples/{sample}.pas", env!("CARGO_MANIFEST_DIR"));
    let page = Command::new(env!("CARGO_BIN_EXE_pascalina"))
        .args([&source, "--emit", "html"])
        .output()
        .unwrap();
    let script = format!(
        "<script>{{ {HELPERS} pause().then(async () => {{ {probe} }}).catch(String)
           .then(result => document.body.textContent = 'RES' + 'ULT ' + encodeURIComponent(JSON.stringify(result))); }}</script>"
    );
    fs::write(folder.path().join("p.html"), [page.stdout, script.into()].concat()).unwrap();
    let browser = "timeout 120 chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                   --disable-background-networking --disable-component-update --user-data-dir=profile \
                   $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --window-size=1366,768 --virtual-time-budget=20000 \
                   --dump-dom \"file://$PWD/p.html\"";
    let shown = Command::new("sh").args(["-c", browser]).current_dir(&folder).output().unwrap();
    let shown = String::from_utf8(shown.stdout).unwrap();
    let result =
        shown.split("RESULT ").nth(1).and_then(|rest| rest.split('<').next()).expect(&shown);
    let mut parts = result.trim().split('%');
    let mut bytes = Vec::from(parts.next().unwrap());
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn the_keys_show_a_whole_line_with_all_that_it_became() {
    let probe = r#"
        for (let presses = 0; presses < 60 && litLine() !== 46; presses++) press("ArrowDown");
        const found = {
          cut: lit("source").some(row => row.scrollWidth > pane("source").clientWidth),
          tree: [lit("tree").length, lit("tree").filter(inView).length],
          counter: litText("code").some(text => text.includes("phi") || text.endsWith("+ 1")),
        };
        pane("source").scrollTop = 0;
        press("ArrowDown");
        found.afterScrolling = litLine();
        pane("source").scrollTop = 700;
        const first = parseInt([...pane("source").children].find(inView).textContent);
        press("ArrowDown");
        found.goesOn = first > 20 && litLine() === first;
        const width = pane("source").clientWidth;
        press("w");
        found.widens = pane("source").clientWidth > 2 * width;
        document.querySelector("nav input").click();
        found.hides = pane("source").clientWidth === 0;
        return found;"#;
    let expected = json!({
        "cut": false, "tree": [13, 13], "counter": false, "afterScrolling": 1, "goesOn": true, "widens": true, "hides": true
    });
    assert_eq!(on_page("queens", probe), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn the_address_holds_line_and_pass() {
    let probe = r##"
        const state = () => [litLine(), pane("pass").selectedOptions[0].text, pane("code").textContent.includes("phi")];
        await go("#12");
        await go("#46");
        const late = state();
        pane("pass").selectedIndex = 0;
        pane("pass").dispatchEvent(new Event("change"));
        const address = location.hash;
        await go("#line=3");
        history.back();
        await pause();
        return [late[0], late[2], address, state()];"##;
    assert_eq!(
        on_page("queens", probe),
        json!([46, true, "#line=46&pass=1", [46, "1. lower", false]])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn each_edge_has_its_stretch_of_a_lane_to_itself() {
    let probe = r#"
        const edges = [...document.querySelectorAll(".edge")].map(edge => ({
          box: edge.querySelector(".line").getBBox(), isPad: edge.matches(".pad"), target: edge.textContent.split("→")[1],
        }));
        const overlap = (a, b) => a.box.x === b.box.x && a.box.y + 6 < b.box.y + b.box.height && b.box.y + 6 < a.box.y + a.box.height;
        const toOnePad = (a, b) => a.isPad && b.isPad && a.target === b.target;
        return {
          many: edges.length > 45,
          pads: edges.some(edge => edge.isPad),
          shared: edges.filter(a => edges.some(b => a !== b && overlap(a, b) && !toOnePad(a, b))).length,
          outside: edges.filter(edge => edge.box.x < 0).length,
          legend: pane("legend").offsetHeight > 0,
        };"#;
    let expected = json!({ "many": true, "pads": true, "shared": 0, "outside": 0, "legend": true });
    assert_eq!(on_page("calculator", probe), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn the_heading_of_a_method_lights_its_code() {
    let probe = r##"
        await go("#67");
        const [chooser, section] = [pane("pass"), pane("pass").closest("section")].map(part => part.getBoundingClientRect());
        return [litText("code")[0].split("(")[0], lit("assembly").length > 0, chooser.right <= section.right];"##;
    assert_eq!(on_page("shapes", probe), json!(["function @TSquare.Describe", true, true]));
}
