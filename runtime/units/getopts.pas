{ Options on the command line, in the manner of GNU's getopt. }
unit GetOpts;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

const
  No_Argument = 0; Required_Argument = 1; Optional_Argument = 2;
  EndOfOptions = #255;
  OptSpecifier: set of Char = ['-'];

type
  { A list of these ends with one that has no name. }
  POption = ^TOption;
  TOption = record
    Name: string;
    Has_Arg: SmallInt;
    Flag: PChar;
    Value: Char;
    procedure SetOption(const AName: string; AHas_Arg: SmallInt = 0; AFlag: PChar = nil; AValue: Char = #0);
  end;
  Orderings = (Require_Order, Permute, Return_In_Order);

var
  OptArg: string;
  { After the last option, the other arguments start here. Set it to 0 to begin again. }
  OptInd: LongInt;
  OptErr: Boolean = True;
  OptOpt: Char;

{ A letter in Letters is followed by `:` if it needs an argument, and by `::` if it may have one. }
function GetOpt(Letters: string): Char;
{ Index counts from 1. }
function GetLongOpts(Letters: string; Options: POption; var Index: LongInt): Char;

implementation

var
  { What is left of a group such as -abc. }
  Rest: string;
  { So many arguments that are no options lie just before the one at ScanStart. }
  Passed, ScanStart: LongInt;

procedure TOption.SetOption(const AName: string; AHas_Arg: SmallInt; AFlag: PChar; AValue: Char);
begin
  Name := AName;
  Has_Arg := AHas_Arg;
  Flag := AFlag;
  Value := AValue;
end;

function Complain(const Text: string): Char;
begin
  if OptErr then WriteLn(argv[0], ': ', Text);
  Result := '?';
end;

function IsOption(Text: PChar): Boolean; begin Result := (Text[0] in OptSpecifier) and (Text[1] <> #0) end;

{ Moves the options that have been read in front of the arguments that were passed over. }
procedure Reorder;
var
  Option: PChar;
begin
  while ScanStart < OptInd do
  begin
    Option := argv[ScanStart];
    Move(argv[ScanStart - Passed], argv[ScanStart - Passed + 1], Passed * SizeOf(PChar));
    argv[ScanStart - Passed] := Option;
    Inc(ScanStart);
  end;
end;

function TakeArgument: Boolean;
begin
  Result := OptInd < argc;
  if not Result then Exit;
  OptArg := argv[OptInd];
  Inc(OptInd);
end;

function LongOption(const Text, Letters: string; Options: POption; var Index: LongInt): Char;
var
  Name: string;
  I, Found, Matches: LongInt;
begin
  Name := Copy(Text, 3, Pos('=', Text + '=') - 3);
  I := 0;
  while Options[I].Name <> '' do
  begin
    if Pos(Name, Options[I].Name) = 1 then
    begin
      Found := I;
      Inc(Matches);
      if Name = Options[I].Name then Matches := 1;
      if Name = Options[I].Name then Break;
    end;
    Inc(I);
  end;
  if Matches = 0 then Exit(Complain('unrecognized option "' + Text + '"'));
  if Matches > 1 then Exit(Complain('option "' + Name + '" is ambiguous'));
  if Pos('=', Text) > 0 then
  begin
    if Options[Found].Has_Arg = No_Argument then Exit(Complain('option "--' + Options[Found].Name + '" doesn''t allow an argument'));
    OptArg := Copy(Text, Pos('=', Text) + 1, Length(Text));
  end
  else if (Options[Found].Has_Arg = Required_Argument) and not TakeArgument then
  begin
    Result := Complain('option ' + Options[Found].Name + ' requires an argument');
    if Pos(':', Letters) = 1 then Result := ':';
    Exit;
  end;
  Index := Found + 1;
  if Options[Found].Flag = nil then Exit(Options[Found].Value);
  Options[Found].Flag^ := Options[Found].Value;
  Result := #0;
end;

function ShortOption(const Letters: string): Char;
var
  At: SizeInt;
begin
  Result := Rest[1];
  Delete(Rest, 1, 1);
  At := Pos(Result, Letters);
  if (At = 0) or (Result = ':') then
  begin
    OptOpt := Result;
    Exit(Complain('illegal option -- ' + Result));
  end;
  if Copy(Letters, At + 1, 1) <> ':' then Exit;
  OptArg := Rest;
  Rest := '';
  if (OptArg <> '') or (Copy(Letters, At + 2, 1) = ':') or TakeArgument then Exit;
  OptOpt := Result;
  Result := Complain('option requires an argument -- ' + Result);
  if Pos(':', Letters) = 1 then Result := ':';
end;

function GetLongOpts(Letters: string; Options: POption; var Index: LongInt): Char;
var
  Order: Orderings = Permute;
  Text: string;
begin
  if OptInd = 0 then
  begin
    OptInd := 1;
    Passed := 0;
    ScanStart := 1;
    Rest := '';
  end;
  if Pos('+', Letters) = 1 then Order := Require_Order;
  if Pos('-', Letters) = 1 then Order := Return_In_Order;
  if Order <> Permute then Delete(Letters, 1, 1);
  OptArg := '';
  if Rest <> '' then Exit(ShortOption(Letters));
  Reorder;
  while (Order = Permute) and (OptInd < argc) and not IsOption(argv[OptInd]) do
  begin
    Inc(OptInd);
    Inc(Passed);
  end;
  ScanStart := OptInd;
  if OptInd < argc then Text := argv[OptInd];
  if (Order = Return_In_Order) and not IsOption(PChar(Text)) and TakeArgument then Exit(#0);
  Inc(OptInd, Ord(IsOption(PChar(Text))));
  if (Text = '--') or not IsOption(PChar(Text)) then
  begin
    Reorder;
    Dec(OptInd, Passed);
    ScanStart := OptInd;
    Passed := 0;
    Exit(EndOfOptions);
  end;
  if (Options <> nil) and (Text[2] = '-') then Exit(LongOption(Text, Letters, Options, Index));
  Rest := Copy(Text, 2, Length(Text));
  Result := ShortOption(Letters);
end;

function GetOpt(Letters: string): Char;
var
  Unused: LongInt;
begin
  Result := GetLongOpts(Letters, nil, Unused);
end;

end.
