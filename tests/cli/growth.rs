//! Work that must grow no faster than its input. Nothing here is timed.

use crate::{Folder, PASCALINA, Said};

/// Joined two at a time, the literals of each form would leave 3 GB of beginnings behind.
#[test]
fn ten_thousand_literals_are_joined_at_once() {
    let literals: Vec<_> = (0..10_000).map(|number| format!("'{number:60}'")).collect();
    let (sum, list) = (literals.join(" +\n"), literals.join(",\n"));
    let folder = Folder::with(
        "p.pas",
        format!(
            "{{$H+}} const c = {sum}; t: string = {sum}; var s: string;
            begin s := {sum}; writeln(length(c), copy(c, 599995, 9), t = s, s = concat({list})) end."
        ),
    );
    let mut limited = folder.command("/bin/sh");
    limited.args(["-c", "ulimit -d 2000000; exec \"$0\" p.pas", PASCALINA]);
    Said::from(limited.output().unwrap()).ok();
    assert_eq!(folder.start("p", "").ok(), "600000  9999TRUETRUE\n");
}
