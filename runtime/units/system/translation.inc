{ Changing a program's resource strings while it runs. }

type
  PResStringRec = ^AnsiString;
  { Is given each name, as "unit.name" in lower case, with its first text. An empty result changes nothing. }
  TResourceIterator = function(Name, Value: AnsiString; Hash: LongInt; Arg: Pointer): AnsiString;

{ That of gettext's catalogues. }
function Hash(const S: AnsiString): LongWord;
function LoadResString(Resource: PResStringRec): AnsiString;
procedure SetResourceStrings(Translate: TResourceIterator; Arg: Pointer);
procedure SetUnitResourceStrings(const UnitName: string; Translate: TResourceIterator; Arg: Pointer);
procedure ResetResourceTables;
procedure FinalizeResourceTables;
