type
  TFaultHandler = procedure(Code: Int64; const Cause: StringView);

procedure OnFault(Handler: TFaultHandler); external name 'rt_on_fault';
procedure FailRaised(const Description: StringView); external name 'rt_fail_raised'; noreturn;

constructor Exception.Create(const Msg: string);
begin
  FMessage := Msg;
end;

constructor Exception.CreateFmt(const Msg: string; const Args: array of const);
begin
  FMessage := Format(Msg, Args);
end;

constructor Exception.CreateRes(Msg: PString); begin FMessage := Msg^ end;
constructor Exception.CreateResFmt(Msg: PString; const Args: array of const); begin FMessage := Format(Msg^, Args) end;

constructor Exception.CreateHelp(const Msg: string; AHelpContext: LongInt);
begin
  FMessage := Msg;
  FHelpContext := AHelpContext;
end;

function Exception.ToString: string;
begin
  Result := ClassName + ': ' + FMessage;
end;

constructor EVariantError.CreateCode(Code: LongInt);
begin
  ErrCode := Code;
  FMessage := 'Variant error ' + IntToHex(Code, 8);
end;

procedure Abort; begin raise EAbort.Create('Operation aborted') end;
procedure OutOfMemoryError; begin raise EOutOfMemory.Create('Out of memory') end;

procedure FreeAndNil(var Obj);
var
  Old: TObject;
begin
  Old := TObject(Obj);
  TObject(Obj) := nil;
  Old.Free;
end;

function RaiseAddress(Depth: Int64): Pointer; external name 'rt_raise_address'; outputs;

threadvar
  Callers: array[0..15] of Pointer;

function ExceptAddr: Pointer; begin Result := RaiseAddress(0) end;


function ExceptFrameCount: LongInt;
begin
  Result := 0;
  while (Result < Length(Callers)) and (RaiseAddress(Result + 1) <> nil) do Inc(Result);
end;

function ExceptFrames: PPointer;
var
  I: SizeInt;
begin
  for I := 0 to High(Callers) do Callers[I] := RaiseAddress(I + 1);
  Result := @Callers[0];
end;

procedure FailToConvert(const Text, Complaint: string);
begin
  raise EConvertError.Create('"' + Text + '" ' + Complaint);
end;

{ Programs print these messages, so they are fpc's. The precise cause shows if nothing handles the exception.
  One table and one raise keep small what every program with SysUtils has to compile. }
type
  TFault = record
    Code: Byte;
    Kind: ExceptClass;
    Text: PChar;
  end;

const
  LastIOCode = 199;
  AssertionCode = 227;
  Faults: array[0..25] of TFault = (
    (Code: 2; Kind: EInOutError; Text: 'File not found'),
    (Code: 3; Kind: EInOutError; Text: 'Invalid filename'),
    (Code: 4; Kind: EInOutError; Text: 'Too many open files'),
    (Code: 5; Kind: EInOutError; Text: 'Access denied'),
    (Code: 6; Kind: EInOutError; Text: 'Invalid file handle'),
    (Code: 100; Kind: EInOutError; Text: 'Read past end of file'),
    (Code: 101; Kind: EInOutError; Text: 'Disk Full'),
    (Code: 102; Kind: EInOutError; Text: 'File not assigned'),
    (Code: 103; Kind: EInOutError; Text: 'File not open'),
    (Code: 104; Kind: EInOutError; Text: 'File not open for input'),
    (Code: 105; Kind: EInOutError; Text: 'File not open for output'),
    (Code: 106; Kind: EInOutError; Text: 'Invalid input'),
    (Code: 200; Kind: EDivByZero; Text: 'Division by zero'),
    (Code: 201; Kind: ERangeError; Text: 'Range check error'),
    (Code: 203; Kind: EOutOfMemory; Text: 'Out of memory'),
    (Code: 204; Kind: EInvalidPointer; Text: 'Invalid pointer operation'),
    (Code: 205; Kind: EOverflow; Text: 'Floating point overflow'),
    (Code: 206; Kind: EUnderflow; Text: 'Floating point underflow'),
    (Code: 207; Kind: EInvalidOp; Text: 'Invalid floating point operation'),
    (Code: 208; Kind: EZeroDivide; Text: 'Floating point division by zero'),
    (Code: 210; Kind: EObjectCheck; Text: 'Object reference is Nil'),
    (Code: 211; Kind: EAbstractError; Text: 'Abstract method called'),
    (Code: 215; Kind: EIntOverflow; Text: 'Arithmetic overflow'),
    (Code: 216; Kind: EAccessViolation; Text: 'Access violation'),
    (Code: 219; Kind: EInvalidCast; Text: 'Invalid type cast'),
    (Code: AssertionCode; Kind: EAssertionFailed; Text: nil));

procedure RaiseFault(Code: Int64; const Cause: StringView);
var
  Index: SizeInt;
  Error: Exception;
begin
  Index := High(Faults);
  while (Index >= 0) and (Faults[Index].Code <> Code) do Dec(Index);
  if Index < 0 then Error := EInOutError.Create('') else Error := Faults[Index].Kind.Create(Faults[Index].Text);
  if Error.FMessage = '' then Error.FMessage := Cause;
  if (Index < 0) or (Code <= LastIOCode) then EInOutError(Error).ErrorCode := Code;
  raise Error;
end;

procedure ReportUnhandled(Obj: TObject; Address: CodePointer; FrameCount: LongInt; Frames: PCodePointer);
begin
  if Obj is Exception then FailRaised('unhandled exception ' + Obj.ClassName + ': ' + Exception(Obj).FMessage);
  FailRaised('unhandled exception ' + Obj.ClassName);
end;

constructor Exception.CreateFmtHelp(const Msg: string; const Args: array of const; AHelpContext: LongInt); begin CreateHelp(Format(Msg, Args), AHelpContext) end;
constructor Exception.CreateResHelp(Msg: PString; AHelpContext: LongInt); begin CreateHelp(Msg^, AHelpContext) end;
constructor Exception.CreateResFmtHelp(Msg: PString; const Args: array of const; AHelpContext: LongInt); begin CreateFmtHelp(Msg^, Args, AHelpContext) end;

var
  TerminateProcs: array of TTerminateProc;

procedure FreeMemAndNil(var P); begin FreeMem(Pointer(P)); Pointer(P) := nil end;

function Described(Obj: TObject; Address: Pointer): string;
begin
  Result := 'exception at ' + HexStr(Address) + ':' + LineEnding;
  if Obj is Exception then Result := Result + Exception(Obj).Message else Result := Result + Obj.ClassName;
  if Result[Length(Result)] <> '.' then Result := Result + '.';
end;

function ExceptionErrorMessage(Obj: TObject; Address: Pointer; Buffer: PChar; Size: LongInt): LongInt;
begin
  Result := Lesser(Size, Length(Described(Obj, Address)));
  Move(PChar(Described(Obj, Address))^, Buffer^, Result);
end;

procedure ShowException(Obj: TObject; Address: Pointer);
begin
  if Assigned(OnShowException) then OnShowException(Described(Obj, Address)) else WriteLn(Described(Obj, Address));
end;

procedure AddTerminateProc(Proc: TTerminateProc); begin Insert(Proc, TerminateProcs, 0) end;

function CallTerminateProcs: Boolean;
var
  Proc: TTerminateProc;
begin
  Result := True;
  for Proc in TerminateProcs do Result := Result and Proc();
end;
