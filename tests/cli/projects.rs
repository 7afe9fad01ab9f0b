//! The ways in which projects are built: `fpc.cfg`, makefiles' flags, Lazarus's files, and Free
//! Pascal's packages.

use std::os::unix::fs::symlink;

use crate::{Folder, HELLO, PASCALINA, Said};

const REPORT: &str =
    "uses part; begin writeln(sizeof(integer), word {$ifdef Extra}, '+' {$endif}) end.";
const PART: &str = "unit part; interface const word = '!'; implementation end.";

fn with_link(folder: Folder) -> Folder {
    symlink(PASCALINA, folder.path("fpc")).unwrap();
    folder
}

#[test]
fn the_link_reads_fpc_cfg_with_its_conditionals() {
    let config = "# remark\n-Fulib/$FPCTARGET\n#IFDEF Wide\n  -Mobjfpc\n  #IFNDEF linux\n  -bad\n  #ENDIF\n\
        #ELSE\n  #INCLUDE more.cfg\n#ENDIF\n-Fu/usr/lib/fpc/$fpcversion/units/$fpctarget/*\n";
    let folder = Folder::with("p.pas", REPORT)
        .and("lib/x86_64-linux/part.pp", PART)
        .and("fpc.cfg", config)
        .and("more.cfg", "#DEFINE Extra\r\n");
    let folder = with_link(folder);
    folder.start("fpc", "p.pas -dWide").ok();
    assert_eq!(folder.start("p", "").ok(), "4!\n");
    folder.start("fpc", "p.pas").ok();
    assert_eq!(folder.start("p", "").ok(), "2!+\n");
    assert_eq!(folder.start("fpc", "-n p.pas").status, 1);
    assert_eq!(folder.pascalina("run @fpc.cfg p.pas").ok(), "2!+\n");
    folder.pascalina("p.pas").fails(1, "cannot find the unit `part`");
}

#[test]
fn a_wrong_file_of_options_is_named() {
    let folder = Folder::with("p.pas", HELLO).and("open", "\n#IFDEF x\n").and("loop", "@loop");
    folder.pascalina("@open p.pas").fails(2, "open:2: `#ENDIF` is missing");
    folder.pascalina("@loop p.pas").fails(2, "'loop' includes itself");
    folder.pascalina("@absent p.pas").fails(2, "cannot read the options in 'absent'");
}

#[test]
fn the_link_answers_and_complains_as_fpc_does() {
    let folder = Folder::with("wrong.pas", "begin\n  x := 1\nend.")
        .and("unused.pas", "var x: byte; begin end.")
        .and("warned.pas", "var x: byte; begin x := 300; writeln(x) end.");
    let folder = with_link(folder);
    assert_eq!(folder.start("fpc", "-iV").ok(), "3.2.2\n");
    assert_eq!(folder.start("fpc", "-iVSPTO").ok(), "3.2.2 x86_64 linux\n");
    let out = "wrong.pas(2,3) Error: `x` is not declared\nFatal: Compilation aborted\n".into();
    assert_eq!(folder.start("fpc", "-n wrong.pas"), Said { status: 1, out, errors: String::new() });
    assert!(
        folder.start("fpc", "-n -vn -Cn unused.pas").ok().starts_with("unused.pas(1,5) Note: ")
    );
    assert!(!folder.path("unused").exists());
    assert_eq!(folder.start("fpc", "-n -vwn -Sew -Cn unused.pas").ok(), "");
    assert_eq!(folder.start("fpc", "-n -vw -Sew warned.pas").status, 1);
    assert_eq!(folder.start("fpc", "-n -v0 -Sew -Cn warned.pas").ok(), "");
    folder.start("fpc", "-Twin64 wrong.pas").fails(2, "targets other than x86-64 Linux");
    folder.start("fpc", "-Mmacpas wrong.pas").fails(2, "MacPas is not supported");
}

#[test]
fn flags_and_directives_have_their_effect() {
    let program = "{$unitpath lib} uses part; type t = (a, b); begin writeln(sizeof(t), word) end.";
    let folder = Folder::with("p.pas", program).and("lib/Acme.Part.pas", PART);
    assert_eq!(folder.pascalina("run -CPPACKENUM=1 -FNAcme p.pas").ok(), "1!\n");
    folder
        .pascalina("check -CPPACKENUM=x -FNAcme p.pas")
        .fails(1, "`packenum x` of the command line");
}

#[test]
fn a_lazarus_project_builds() {
    let project = r#"<?xml version="1.0" encoding="UTF-8"?>
        <CONFIG><ProjectOptions>
          <BuildModes Count="2"><Item1 Name="Default" Default="True"/>
            <Item2 Name="Small"><CompilerOptions>
              <Parsing><SyntaxOptions><SyntaxMode Value="TP"/></SyntaxOptions></Parsing>
            </CompilerOptions></Item2></BuildModes>
          <RequiredPackages><Item><PackageName Value="FCL"/></Item>
            <Item><PackageName Value="Parts"/><DefaultFilename Value="..\parts\parts.lpk"/></Item>
          </RequiredPackages>
          <Units Count="1"><Unit0><Filename Value="main.lpr"/></Unit0></Units>
        </ProjectOptions><CompilerOptions>
          <Target><Filename Value="bin\$(TargetOS)\tool"/></Target>
          <Other><CustomOptions Value="-dExtra"/></Other>
        </CompilerOptions></CONFIG>"#;
    let package = r#"<CONFIG><Package><CompilerOptions>
        <SearchPaths><OtherUnitFiles Value="src"/></SearchPaths></CompilerOptions></Package></CONFIG>"#;
    let folder = Folder::with("app/tool.lpi", project)
        .and("app/main.lpr", REPORT)
        .and("app/window.lpi", project.replace("FCL", "LCL"))
        .and("app/broken.lpi", &project[..99])
        .and("parts/parts.lpk", package)
        .and("parts/src/part.pas", PART);
    folder.pascalina("app/tool.lpi").ok();
    assert_eq!(folder.start("app/bin/linux/tool", "").ok(), "4!+\n");
    assert_eq!(folder.pascalina("run app/tool.lpi --build-mode=small").ok(), "2!\n");
    folder.pascalina("app/window.lpi").fails(2, "graphics are not supported");
    folder.pascalina("app/broken.lpi").fails(2, "is no Lazarus file");
}

#[test]
fn a_package_is_compiled_by_its_own_settings_without_checks_or_warnings() {
    let unit = "unit md5; interface function size: integer; implementation {$I system.inc}
        var unused: byte; pair: record a: array[1..2] of byte; b: byte end;
        function size: integer; var i: byte;
        begin i := 3; pair.b := 1; result := sizeof(integer) + pair.a[i] + more {$ifdef Mine} + 100 {$endif} end;
        end.";
    let folder = Folder::with("p.pas", "uses MD5; begin writeln(size) end.")
        .and("src/packages/hash/fpmake.pp", "P.Options.Add('-S2h');")
        .and("src/packages/hash/src/md5.pp", unit)
        .and("src/packages/hash/src/amiga/system.inc", "const more = 20;")
        .and("src/packages/hash/src/unix/system.inc", "const more = 10;");
    let run = |root: &str| {
        let mut command = folder.command(PASCALINA);
        Said::from(command.env("FPCDIR", root).args(["run", "-dMine", "p.pas"]).output().unwrap())
    };
    assert_eq!(run("src").ok(), "15\n");
    run("absent").fails(
        1,
        "`MD5` is in Free Pascal's package hash, whose sources are not here: install `fpc-source`",
    );
}

#[test]
fn a_name_means_what_it_does_in_fpc_across_units() {
    let log = "unit Log; {$mode objfpc} interface
        type TBase = class protected function Kind: char; end;
        var Log: record Log: byte end; Level: byte = 3;
        implementation function TBase.Kind: char; begin Result := 'b' end; end.";
    let program = "{$mode objfpc} uses Log; type TOwn = class(TBase) end;
        function Kind: char; begin Result := 'g' end;
        begin Log.Log.Log := 2; write(Log.Level, Log.Log.Log);
          with TBase.Create do write(Kind); with TOwn.Create do write(Kind) end.";
    let folder = Folder::with("p.pas", program).and("log.pas", log);
    assert_eq!(folder.pascalina("run p.pas").ok(), "32gb");
}

#[test]
#[ignore = "needs fpc-source"]
fn fpcunit_finds_and_runs_tests_of_other_packages() {
    let program = r#"{$mode objfpc}{$H+} uses FPCUnit, TestRegistry, FPJson, JsonParser, MD5, RegExpr;
        type TCases = class(TTestCase) published procedure Json; procedure Digest; procedure Pattern; end;
        procedure TCases.Json; begin AssertEquals(2, GetJSON('{"a": [1, 2]}').FindPath('a[1]').AsInteger) end;
        procedure TCases.Digest; begin AssertEquals('900150983cd24fb0d6963f7d28e17f72', MD5Print(MD5String('abc'))) end;
        procedure TCases.Pattern; begin AssertTrue('no match', ExecRegExpr('^a+$', 'ab')) end;
        var Outcome: TTestResult;
        begin
          RegisterTest(TCases); Outcome := TTestResult.Create; GetTestRegistry.Run(Outcome);
          writeln(Outcome.RunTests, Outcome.NumberOfErrors, Outcome.NumberOfFailures);
          writeln(TTestFailure(Outcome.Failures[0]).AsString)
        end."#;
    let said = Folder::with("p.pas", program).pascalina("run -O1 -w p.pas");
    assert_eq!(said.ok(), "301\nTCases.Pattern: no match\n");
}
