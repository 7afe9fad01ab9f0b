{ System's annex for programs that look into their file variables. See core/file/driver.rs.

  Handle and Mode have changed places with the first private field, by comparison with Free Pascal. }
unit SysFiles;

{$mode objfpc}{$H+}{$I-}

interface

const
  fmClosed = $D7B0; fmInput = $D7B1; fmOutput = $D7B2; fmInOut = $D7B3; fmAppend = $D7B4;
  UnusedHandle = -1;
  TextRecNameLength = 256;
  TextRecBufSize = 256;
  FileRecNameLength = 255;

type
  TFileTextRecChar = WideChar;
  PFileTextRecChar = PWideChar;
  TLineEndStr = string[3];
  TextBuf = array[0..TextRecBufSize - 1] of Char;
  TTextBuf = TextBuf;

  TextRec = record
    _Private, BufSize: SizeInt;
    Handle: THandle;
    Mode: LongInt;
    BufPos, BufEnd: SizeInt;
    BufPtr: ^TextBuf;
    OpenFunc, InOutFunc, FlushFunc, CloseFunc: CodePointer;
    UserData: array[1..32] of Byte;
    Name: array[0..TextRecNameLength - 1] of WideChar;
    LineEnd: TLineEndStr;
    Buffer: TextBuf;
    CodePage: TSystemCodePage;
  end;

  FileRec = record
    _File, RecSize: SizeInt;
    Handle: THandle;
    Mode: LongInt;
    _Private: array[1..56] of Byte;
    UserData: array[1..32] of Byte;
    Name: array[0..FileRecNameLength] of WideChar;
  end;

  TTextRec = TextRec;
  TFileRec = FileRec;
  FileFunc = procedure(var T: TextRec);

procedure SetTextLineEnding(var F: Text; const Ending: ShortString);
function GetFileHandle(var F: Text): THandle;
function GetFileHandle(var F: file): THandle;

implementation

uses SysWide;

var
  RecordsShow: Boolean;

procedure ShowInCore; external name 'rt_show_file_records'; outputs;

{ The compiler calls these three. }
procedure EndWriting(var F: Text); external name 'rt_end_writing';

procedure ShowFileRecords;
begin
  RecordsShow := True;
  ShowInCore;
end;

procedure UseTextBuffer(var F: Text; var Buffer; Size: SizeInt);
begin
  if TextRec(F).Mode = fmOutput then Flush(F);
  TextRec(F).BufPtr := @Buffer;
  TextRec(F).BufSize := Size;
  TextRec(F).BufPos := 0;
  TextRec(F).BufEnd := 0;
end;

procedure SetTextLineEnding(var F: Text; const Ending: ShortString); begin TextRec(F).LineEnd := Ending end;
function GetFileHandle(var F: Text): THandle; begin Result := TextRec(F).Handle end;
function GetFileHandle(var F: file): THandle; begin Result := FileRec(F).Handle end;

{ What a driver has not been given yet. }
procedure FlushDriver(var F: Text);
begin
  if RecordsShow and (TextRec(F).Mode = fmOutput) and (TextRec(F).BufPos > 0) then Flush(F);
end;

finalization
  FlushDriver(Output);
  FlushDriver(StdOut);
  FlushDriver(StdErr);
end.
