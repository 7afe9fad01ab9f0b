function dlopen(Name: PChar; Flags: LongInt): TLibHandle; cdecl; external 'dl';
function dlsym(Handle: TLibHandle; Name: PChar): Pointer; cdecl; external 'dl';
function dlclose(Handle: TLibHandle): LongInt; cdecl; external 'dl';
function dlerror: PChar; cdecl; external 'dl';

function LoadLibrary(const Name: AnsiString): TLibHandle;
const
  BindsLazily = 1;
begin
  Result := dlopen(PChar(Name), BindsLazily);
end;

function SafeLoadLibrary(const Name: AnsiString): TLibHandle;
var
  OfSSE: DWord;
  OfX87: Word;
begin
  OfSSE := GetMXCSR;
  OfX87 := Get8087CW;
  Result := LoadLibrary(Name);
  SetMXCSR(OfSSE);
  Set8087CW(OfX87);
end;

function GetProcedureAddress(Handle: TLibHandle; const Name: AnsiString): Pointer; begin Result := dlsym(Handle, PChar(Name)) end;
function GetProcAddress(Handle: TLibHandle; const Name: AnsiString): Pointer; begin Result := dlsym(Handle, PChar(Name)) end;
function UnloadLibrary(Handle: TLibHandle): Boolean; begin Result := (Handle <> NilHandle) and (dlclose(Handle) = 0) end;
function FreeLibrary(Handle: TLibHandle): Boolean; begin Result := UnloadLibrary(Handle) end;
function GetLoadErrorStr: AnsiString; begin Result := dlerror end;
