{ test: no leaks }
{$mode objfpc}{$H+}
uses {$ifdef unix}CThreads,{$endif} SysUtils, Classes;
var Memory: TMemoryStream; Disk: TFileStream; Text: TStringStream; N: LongInt;
begin
  Memory := TMemoryStream.Create;
  Memory.WriteDWord(7); Memory.WriteAnsiString('seven'); Memory.WriteByte(1);
  WriteLn(Memory.Size, ' ', Memory.Position, ' ', Memory.Seek(-1, soFromEnd), ' ', Memory.Read(N, 4));
  try Memory.ReadBuffer(N, 4) except on E: EReadError do WriteLn(E.Message) end;
  Disk := TFileStream.Create('data', fmCreate);
  WriteLn(Disk.CopyFrom(Memory, 0));
  Disk.Free;
  Disk := TFileStream.Create('data', fmOpenRead or fmShareDenyNone);
  Write(Disk.Size, ' ', Disk.ReadDWord, ' ');
  WriteLn(Disk.ReadAnsiString);
  Disk.Free;
  Memory.Clear; Memory.LoadFromFile('data'); WriteLn(Memory.Size, ' ', PByte(Memory.Memory)^);
  Memory.Free;
  Text := TStringStream.Create('hello');
  Write(Text.ReadString(2), '|');
  Text.WriteString('y there'); WriteLn(Text.DataString);
  Text.Free;
end.
