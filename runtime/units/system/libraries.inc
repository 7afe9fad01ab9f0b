{ Shared libraries that are loaded while the program runs. A program that calls these links the C library. }

type
  TLibHandle = PtrInt;
  HModule = TLibHandle;

const
  NilHandle = TLibHandle(0);

function LoadLibrary(const Name: AnsiString): TLibHandle;
{ The same, and how reals are rounded and trapped stays as it is. }
function SafeLoadLibrary(const Name: AnsiString): TLibHandle;
function GetProcedureAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
function GetProcAddress(Handle: TLibHandle; const Name: AnsiString): Pointer;
function UnloadLibrary(Handle: TLibHandle): Boolean;
function FreeLibrary(Handle: TLibHandle): Boolean;
function GetLoadErrorStr: AnsiString;
