{ Kinds of characters, for those of ASCII. }
unit Character;

{$mode objfpc}{$H+}

interface

function IsLetter(C: Char): Boolean;
function IsDigit(C: Char): Boolean;
function IsNumber(C: Char): Boolean;
function IsLetterOrDigit(C: Char): Boolean;
function IsUpper(C: Char): Boolean;
function IsLower(C: Char): Boolean;
function IsWhiteSpace(C: Char): Boolean;
function IsControl(C: Char): Boolean;
function IsSymbol(C: Char): Boolean;
function IsPunctuation(C: Char): Boolean;
function ToUpper(C: Char): Char;
function ToUpper(const S: string): string;
function ToLower(C: Char): Char;
function ToLower(const S: string): string;

implementation

function IsLetter(C: Char): Boolean; begin Result := C in ['A'..'Z', 'a'..'z'] end;
function IsDigit(C: Char): Boolean; begin Result := C in ['0'..'9'] end;
function IsNumber(C: Char): Boolean; begin Result := C in ['0'..'9'] end;
function IsLetterOrDigit(C: Char): Boolean; begin Result := C in ['A'..'Z', 'a'..'z', '0'..'9'] end;
function IsUpper(C: Char): Boolean; begin Result := C in ['A'..'Z'] end;
function IsLower(C: Char): Boolean; begin Result := C in ['a'..'z'] end;
function IsWhiteSpace(C: Char): Boolean; begin Result := C in [#9..#13, ' '] end;
function IsControl(C: Char): Boolean; begin Result := C in [#0..#31, #127] end;
function IsSymbol(C: Char): Boolean; begin Result := C in ['$', '+', '<'..'>', '^', '`', '|', '~'] end;

function IsPunctuation(C: Char): Boolean;
begin
  Result := (C in ['!'..'~']) and not IsLetterOrDigit(C) and not IsSymbol(C);
end;

function ToUpper(C: Char): Char; begin Result := UpCase(C) end;
function ToUpper(const S: string): string; begin Result := UpCase(S) end;
function ToLower(C: Char): Char; begin Result := LowerCase(C) end;
function ToLower(const S: string): string; begin Result := LowerCase(S) end;

end.
