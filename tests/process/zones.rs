//! Local time. The expected offsets are those that GNU `date` gives for the same `TZ` and files.

use std::fs;

use crate::{Program, printed};

/// Prints the offset in minutes at each moment, and marks one whose local time does not lead back to it.
const OFFSETS: &str = "uses SysUtils; var i: longint; t: int64;
    begin
      for i := 1 to ParamCount do
      begin
        t := StrToInt64(ParamStr(i));
        Write((Round((FileDateToDateTime(t) - UnixDateDelta) * SecsPerDay) - t) / 60:0:0);
        if DateTimeToFileDate(FileDateToDateTime(t)) <> t then Write('*');
        Write(' ')
      end
    end.";

#[track_caller]
fn check(program: &Program, zone: &str, moments: &[i64], offsets: &str) {
    let moments: Vec<_> = moments.iter().map(ToString::to_string).collect();
    let mut command = program.command(&format!("./prog {}", moments.join(" ")));
    let output = command.env("TZ", zone).env("TZDIR", program.0.path()).output().unwrap();
    assert_eq!(printed(output).trim_end(), offsets, "TZ={zone}");
}

/// The last second before each change, and the first after it.
fn around(changes: &[i64]) -> Vec<i64> {
    changes.iter().flat_map(|&moment| [moment - 1, moment]).collect()
}

const JANUARY_2040: i64 = 2_210_000_000;
const JULY_2040: i64 = 2_225_000_000;

#[test]
fn posix_rules() {
    let program = Program::new(OFFSETS);
    for (rule, offsets) in [
        ("JST-9", "540 540"),
        (":JST-9", "540 540"),
        ("<+0545>-5:45", "345 345"),
        ("<-03>+3:00:00", "-180 -180"),
        ("AAA5BBB", "-300 -240"),
        ("IST-1GMT0,M10.5.0,M3.5.0/1", "0 60"),
        ("", "0 0"),
        ("Nowhere/Town", "0 0"),
        ("AAA99999999999999999999", "0 0"),
        ("<AAA-1", "0 0"),
    ] {
        check(&program, rule, &[JANUARY_2040, JULY_2040], offsets);
    }
    for (rule, changes, offsets) in [
        ("CET-1CEST,M3.5.0,M10.5.0/3", [2_216_250_000, 2_234_998_800], "60 120 120 60*"),
        (
            "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
            [2_216_818_800, 2_233_150_200],
            "660 630* 630 660",
        ),
        ("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", [2_216_250_000, 2_234_998_800], "-120 -60 -60 -120*"),
        ("IST-2IDT,M3.4.4/26,M10.5.0", [2_216_073_600, 2_234_991_600], "120 180 180 120*"),
        ("AAA0BBB,J60/0,J61/167", [2_214_172_800, 2_214_856_800], "0 60 60 0*"),
        ("AAA0BBB,59/0,70/-24", [2_214_086_400, 2_214_946_800], "0 60 60 0*"),
    ] {
        check(&program, rule, &around(&changes), offsets);
    }
    // RFC 8536 spells summer time all the year like this.
    check(
        &program,
        "EST5EDT,0/0,J365/25",
        &[2_209_006_799, 2_209_006_800, JULY_2040],
        "-240 -240 -240",
    );
}

/// A header and its data. Change `n` brings kind `n + 1`.
fn block(
    version: u8,
    time_size: usize,
    changes: &[i64],
    offsets: &[i32],
    leaps: &[(i64, i32)],
) -> Vec<u8> {
    let time = |moment: i64| moment.to_be_bytes()[8 - time_size..].to_vec();
    let mut bytes = [&b"TZif"[..], &[version], &[0; 15]].concat();
    let counts = [0, 0, leaps.len(), changes.len(), offsets.len(), 4];
    bytes.extend(counts.iter().flat_map(|&count| (count as u32).to_be_bytes()));
    bytes.extend(changes.iter().flat_map(|&moment| time(moment)));
    bytes.extend(1..=changes.len() as u8);
    bytes.extend(
        offsets.iter().flat_map(|minutes| [&(minutes * 60).to_be_bytes()[..], &[0, 0]].concat()),
    );
    bytes.extend(b"ZZZ\0");
    bytes.extend(
        leaps.iter().flat_map(|&(at, total)| [time(at), total.to_be_bytes().into()].concat()),
    );
    bytes
}

fn slim(
    version: u8,
    changes: &[i64],
    offsets: &[i32],
    leaps: &[(i64, i32)],
    rule: &str,
) -> Vec<u8> {
    let footer = format!("\n{rule}\n").into_bytes();
    [block(version, 4, &[], &[0], &[]), block(version, 8, changes, offsets, leaps), footer].concat()
}

#[test]
fn zone_files() {
    let program = Program::new(OFFSETS);
    let with_file = |bytes: &[u8], moments: &[i64], offsets: &str| {
        fs::write(program.path("Zone"), bytes).unwrap();
        check(&program, "Zone", moments, offsets);
    };
    let changes = [-2_200_000_000, 1_000_000_000];
    let moments = [around(&changes), vec![JANUARY_2040, JULY_2040]].concat();
    let europe = "CET-1CEST,M3.5.0,M10.5.0/3";
    for version in *b"234" {
        with_file(
            &slim(version, &changes, &[10, 30, 120], &[], europe),
            &moments,
            "10 30 30 120 60 120",
        );
    }
    check(&program, &format!(":{}", program.path("Zone").display()), &[JULY_2040], "120");
    with_file(&slim(b'2', &changes, &[10, 30, 120], &[], ""), &moments, "10 30 30 120 120 120");
    with_file(
        &block(0, 4, &[-5, 1_000_000_000], &[10, 30, 120], &[]),
        &moments,
        "10 10 30 120 120 120",
    );
    with_file(&slim(b'4', &[], &[60], &[(1_500_000_000, 60)], ""), &[0, JULY_2040], "60 59");

    let sound = slim(b'2', &changes, &[10, 30, 120], &[], "");
    for length in 0..sound.len() - 2 {
        with_file(&sound[..length], &[JULY_2040], "0");
    }
    // A count, the order of the changes, a kind and an offset.
    for (place, byte) in [(86, 255), (98, 127), (114, 3), (116, 127)] {
        let mut damaged = sound.clone();
        damaged[place] = byte;
        with_file(&damaged, &[JULY_2040], "0");
    }
    check(&program, "/dev/zero", &[JULY_2040], "0");
}
