{ test: links C }
{ The C library: `...`, records by value, variables, callbacks, exceptions through its frames, and its threads. }
{$mode objfpc}{$H+}{$linklib m}
uses CThreads, SysUtils, CTypes, InitC, DynLibs;

type
  TDivision = record Quotient, Remainder: cint end;
  TLongDivision = record Quotient, Remainder: clong end;
  TComplex = record Re, Im: Double end;
  TCompare = function(A, B: pcint): cint; cdecl;

const
  Lib = 'c';
  Prefix = 'sn';

function Print(Buffer: PChar; Room: csize_t; Format: PChar): cint; cdecl; varargs; external Lib name Prefix + 'printf';
function sprintf(Buffer, Format: PChar; Arguments: array of const): cint; cdecl; external Lib;
function printf(Format: PChar): cint; cdecl; varargs; external Lib;
function Divide(A, B: cint): TDivision; cdecl; external Lib name 'div';
function ldiv(A, B: clong): TLongDivision; cdecl; external Lib;
function conj(Z: TComplex): TComplex; cdecl; external;
function powl(X, Y: clongdouble): clongdouble; cdecl; external;
function atoi(Text: PChar): cint; cdecl; external Lib;
function strlen(Text: PChar): csize_t; cdecl; external Lib;
function strverscmp(A, B: PChar): cint; cdecl; external Lib;
function chdir(Path: PChar): cint; cdecl; external Lib;
procedure qsort(var Items; Count, Size: csize_t; Compare: TCompare); cdecl; external Lib;
function pthread_create(out Id: culong; Attributes, Routine, Argument: Pointer): cint; cdecl; external 'pthread';
function pthread_join(Id: culong; out Outcome: Pointer): cint; cdecl; external 'pthread';

var
  optind: cint; cvar; external Lib;
  Environment: PPChar; external Lib name 'environ';
  Cosine: function(X: Double): Double; cdecl = nil;
  Calls: Integer;

threadvar
  Own: string;

function Compare(A, B: pcint): cint; cdecl;
begin
  Inc(Calls);
  if (A^ = 13) or (B^ = 13) then raise Exception.Create('unlucky');
  Result := A^ - B^;
end;

function InThreadOfC(Argument: Pointer): Pointer; cdecl;
begin
  try
    raise Exception.Create(Own + 'abc');
  except
    on E: Exception do Result := Pointer(PtrInt(Length(E.Message)));
  end;
end;

function InOwnThread(Argument: Pointer): PtrInt;
begin
  chdir('/no/such/folder');
  Result := FpGetCErrno + atoi('40');
end;

var
  Line: array[0..199] of Char;
  Items: array[1..5] of cint = (5, -1, 4, 2, 3);
  Z: TComplex = (Re: 1.5; Im: 2.5);
  Name: string = 'text';
  Small: Single = 0.25;
  Long: Extended = 1.5;
  Id: culong;
  Outcome: Pointer;
  Measure: function(Text: PChar): cint; cdecl;
begin
  Print(Line, SizeOf(Line), '%.1Lf %d %s %s %c %.2f %.1f %ld', Long, -3, 'literal', PChar(Name), 'x', Small, 2.5, High(Int64));
  WriteLn(Line);
  sprintf(Line, '%g %g %g %g %g %g %g %g %g %g %d', [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.5, 11]);
  WriteLn(Line);
  with Divide(-17, 5) do WriteLn(Quotient, ' ', Remainder);
  with ldiv(10000000000, 3) do WriteLn(Quotient, ' ', Remainder);
  with conj(Z) do WriteLn(Re:0:1, ' ', Im:0:1, ' ', powl(2, 63):0:0);
  Measure := @atoi;
  WriteLn(atoi('-12'), ' ', Measure('-7'), ' ', strlen('four'), ' ', optind, ' ', Environment^ = envp^);
  qsort(Items, 5, SizeOf(cint), @Compare);
  WriteLn(Items[1], ' ', Items[5], ' ', Calls > 0);
  Items[2] := 13;
  try
    qsort(Items, 5, SizeOf(cint), @Compare);
  except
    on E: Exception do WriteLn(E.Message);
  end;
  try
    strverscmp(nil, 'a');
  except
    on E: Exception do WriteLn(E.ClassName);
  end;
  Pointer(Cosine) := GetProcedureAddress(LoadLibrary('libm.so.6'), 'cos');
  WriteLn(Cosine(0):0:1, ' ', LoadLibrary('libnothing.so') = NilHandle);
  Own := 'main';
  pthread_create(Id, nil, @InThreadOfC, nil);
  pthread_join(Id, Outcome);
  FpSetCErrno(0);
  WriteLn(PtrUInt(Outcome), ' ', WaitForThreadTerminate(BeginThread(@InOwnThread), 0), ' ', FpGetCErrno);
  printf('left in the buffer of C'#10);
end.
