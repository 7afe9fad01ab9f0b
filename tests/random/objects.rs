//! Programs on generics, interfaces and variants. Objects are counted, so one that lives too long or
//! dies too soon shows in the output.

use crate::generator::Generator;

const PRELUDE: &str = "\
{$mode objfpc}{$H+}{$R-}{$modeswitch advancedrecords}
uses SysUtils, Variants;
type
  IValue = interface ['{6F9619FF-8B86-D011-B42D-00C04FC964F1}'] function Get: longint; function Next: IValue; end;
  IOdd = interface ['{6F9619FF-8B86-D011-B42D-00C04FC964F2}'] function Get: longint; end;
  TEven = class(TInterfacedObject, IValue)
    n: longint; link: IValue;
    constructor Create(an: longint; const alink: IValue); destructor Destroy; override;
    function Get: longint; virtual; function Next: IValue;
  end;
  TOdd = class(TEven, IOdd) function Get: longint; override; end;
  generic TPair<A, B> = record first: A; second: B; procedure Put(const x: A; y: B); end;
  generic IPile<T> = interface procedure Push(const x: T); function Pop: T; function Top: T; end;
  generic TBag<T> = class(TInterfacedObject, specialize IPile<T>)
    items: array of T;
    procedure Push(const x: T); function Pop: T; function Top: T;
  end;
var alive: longint;
constructor TEven.Create(an: longint; const alink: IValue); begin n := an; link := alink; inc(alive) end;
destructor TEven.Destroy; begin dec(alive) end;
function TEven.Get: longint; begin Result := n; if link <> nil then Result := (3 * n + link.Get) mod 1000 end;
function TEven.Next: IValue; begin Result := link end;
function TOdd.Get: longint; begin Result := inherited Get + 1 end;
procedure TPair.Put(const x: A; y: B); begin first := x; second := y end;
procedure TBag.Push(const x: T); begin SetLength(items, Length(items) + 1); items[High(items)] := x end;
function TBag.Top: T; begin if items = nil then Result := Default(T) else Result := items[High(items)] end;
function TBag.Pop: T; begin Result := Top; if items <> nil then SetLength(items, High(items)) end;
generic function Choose<T>(c: boolean; const x: T; y: T): T; begin if c then Result := x else Result := y end;
generic procedure Swap<T>(var x, y: T); var z: T; begin z := x; x := y; y := z end;
function Make(n: longint; link: IValue): IValue;
begin if odd(n) then Result := TOdd.Create(n, link) else Result := TEven.Create(n, link) end;
function Sum(const v: IValue): longint; begin if v = nil then Result := 0 else Result := v.Get + 7 * ord(Supports(v, IOdd)) end;
function After(const v: IValue): IValue; begin if v = nil then Result := nil else Result := v.Next end;
function Risky(v: IValue): IValue; begin Result := v; if Sum(v) mod 5 = 0 then raise Exception.Create('five') end;";

/// The types that the generics get. Each has variables, a pair and a bag, named after its first letter.
const TYPES: [&str; 4] = ["longint", "string", "IValue", "Variant"];

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    generator.line(format!("{{ Seed {seed} }}{PRELUDE}"));
    for ty in TYPES {
        let t = &ty[..1];
        generator.line(format!(
            "var {t}0, {t}1: {ty}; {t}bag: specialize IPile<{ty}>; {t}pair, {t}twin: specialize TPair<{ty}, IValue>;"
        ));
    }
    // Hidden variables may keep an object until their routine ends, so objects are counted after that.
    for step in 0..12 {
        generator.line(format!("procedure Step{step};"));
        let locals = TYPES.map(|ty| format!("{}2: {ty};", &ty[..1]));
        generator.line(format!("var {}", locals.join(" ")));
        let body = |generator: &mut Generator| (0..6).for_each(|_| generator.change_object());
        generator.nested("begin l2 := 0;", body, "end;");
    }
    generator.line("begin");
    for ty in TYPES {
        generator.line(format!("{}bag := specialize TBag<{ty}>.Create;", &ty[..1]));
    }
    for step in (0..12).chain(0..12) {
        generator.line(format!("try Step{step} except write('raised ') end; write(alive, ' ');"));
        generator
            .line("writeln(l0, ' ', l1, ' ', s0, ' ', s1, ' ', VarType(V0), ' ', V0, ' ', V1);");
    }
    generator.line("end.");
    generator.into_text()
}

impl Generator {
    fn object_place(&mut self, ty: &str) -> String {
        format!("{}{}", &ty[..1], self.pick(&["0", "1", "2", "pair.first", "twin.first"]))
    }

    /// It has no effect but to make objects or to raise, so the order of operands cannot show.
    fn object_value(&mut self, ty: &str, depth: u32) -> String {
        if depth == 0 {
            return self.object_place(ty);
        }
        let [number, text, object, variant] = TYPES.map(|ty| self.object_value(ty, depth - 1));
        let (t, other) = (&ty[..1], self.object_value(ty, depth - 1));
        match (t, self.between(0, 5)) {
            (_, 0) => format!("{t}bag.Top"),
            (_, 1) => format!(
                "specialize Choose<{ty}>(odd({number}), {other}, {})",
                self.object_place(ty)
            ),
            ("l", 2 | 3) => format!("(Sum({object}) + {}) mod 1000", self.between(1, 99)),
            ("l", _) => {
                format!("(Length({text}) + Length(VarToStr({variant})) + Sum({t}pair.second))")
            }
            ("s", _) => format!("Copy(IntToStr({number}) + {other}, 1, 9)"),
            ("I", 2) => format!("{}({other})", self.pick(&["After", "After", "Risky"])),
            ("I", _) => format!("Make({number}, {other})"),
            (_, 2) => format!("Variant({text})"),
            (_, _) => format!("(Variant(longint({number})) {} 3)", self.pick(&["+", "*", "div"])),
        }
    }

    fn change_object(&mut self) {
        let ty = self.pick(&[TYPES[0], TYPES[1], TYPES[2], TYPES[2], TYPES[3]]);
        let (t, place, value) = (&ty[..1], self.object_place(ty), self.object_value(ty, 2));
        let statement = match self.between(0, 7) {
            0 => format!("{t}bag.Push({value});"),
            1 => format!("{place} := {t}bag.Pop;"),
            2 => format!("specialize Swap<{ty}>({place}, {});", self.object_place(ty)),
            3 => format!(
                "{t}twin := {t}pair; {t}pair.Put({t}2, {});",
                self.object_value("IValue", 2)
            ),
            _ => format!("{place} := {value};"),
        };
        self.line(statement);
    }
}
