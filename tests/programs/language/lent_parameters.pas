{ test: no leaks }
{ A value parameter keeps its value, whatever becomes of the caller's variable. }
{$mode objfpc}{$H+}
type
  TItem = record Name: string; Count: Integer end;
  TNames = array of string;
var
  Global: string; Item: TItem; Names: TNames; Hook: procedure;

procedure Renew;
begin
  Global := StringOfChar('g', 3); Item.Name := StringOfChar('i', 3);
  Names := nil; SetLength(Names, 1); Names[0] := StringOfChar('n', 3);
end;

procedure Spoil; var Spare: string; begin Global := ''; Spare := StringOfChar('?', 3); Item.Name := Spare + '' end;
procedure Indirectly; begin Spoil end;
function Reads(S: string): string; begin Result := S; Result[1] := '!'; Result := Result + S end;
function Assigns(S: string): string; begin S := S + '+'; Result := S end;
function Pokes(S: string): string; begin S[1] := '*'; Result := S end;
function Deletes(S: string): string; begin Delete(S, 1, 1); Result := S end;
function Nested(S: string): string; procedure Inner; begin S := 'inner' end; begin Inner; Result := S end;
function Calls(S: string): string; begin Indirectly; Result := S end;
function Hooks(S: string): string; begin Hook(); Result := S end;
function Writes(S: string): string; begin Global[1] := '#'; Result := S end;
function Aliased(S: string; var Same: string): string; begin Same := Same + 'x'; Same[1] := '#'; Result := S end;
function Element(S: string; List: TNames): string; begin List[0] := StringOfChar('?', 3); List[0] := List[0] + ''; Result := S end;
function Renames(Copied: TItem): string; begin Copied.Name := Copied.Name + 'r'; Result := Copied.Name end;
function Counts(Copied: TItem): string; begin Inc(Copied.Count); Result := Copied.Name end;
function Grows(List: TNames): string; begin SetLength(List, 9); Result := List[0] end;

begin
  Hook := @Spoil;
  Renew; WriteLn(Reads(Global), ' ', Assigns(Global), ' ', Pokes(Global), ' ', Deletes(Global), ' ', Nested(Global), ' ', Global);
  Renew; Write(Calls(Global), ' ');
  Renew; Write(Hooks(Global), ' ');
  Renew; Write(Writes(Global), ' ');
  Renew; Write(Aliased(Global, Global), ' ');
  Renew; WriteLn(Element(Names[0], Names));
  Renew; WriteLn(Renames(Item), ' ', Counts(Item), ' ', Item.Name, ' ', Item.Count, ' ', Grows(Names), ' ', Length(Names));
end.
