{ Writes records to a stream in memory, copies it, and reads them back. Input: 20 }
program Streams;
{$mode objfpc}{$H+}
uses SysUtils, Classes;

type
  TEntry = record
    Key: LongInt;
    Amount: Int64;
    Name: string;
  end;

procedure Save(Dest: TStream; const Entry: TEntry);
var
  Size: Word;
begin
  Dest.WriteBuffer(Entry.Key, SizeOf(Entry.Key));
  Dest.Write(Entry.Amount, SizeOf(Entry.Amount));
  Size := Length(Entry.Name);
  Dest.WriteWord(Size);
  Dest.WriteBuffer(Entry.Name[1], Size);
  Dest.WriteByte(Entry.Key and 255);
end;

procedure Load(Source: TStream; var Entry: TEntry);
begin
  Entry.Key := Source.ReadDWord;
  Source.Read(Entry.Amount, SizeOf(Entry.Amount));
  SetLength(Entry.Name, Source.ReadWord);
  Source.ReadBuffer(Entry.Name[1], Length(Entry.Name));
  if Source.ReadByte <> Entry.Key and 255 then raise EReadError.Create('bad entry');
end;

const
  Names: array[0..2] of string = ('north', 'south-west', 'east by north');

var
  Rounds, Round, I: Integer;
  Store, Twin: TMemoryStream;
  Lines: TStringStream;
  Entry: TEntry;
  Sum: Int64;
begin
  ReadLn(Rounds);
  Sum := 0;
  for Round := 1 to Rounds do
  begin
    Store := TMemoryStream.Create;
    Twin := TMemoryStream.Create;
    Lines := TStringStream.Create('');
    try
      for I := 1 to 50000 do
      begin
        Entry.Key := I;
        Entry.Amount := I * Round;
        Entry.Name := Names[I mod 3];
        Save(Store, Entry);
      end;
      Twin.CopyFrom(Store, 0);
      Twin.Position := 0;
      while Twin.Position < Twin.Size do
      begin
        Load(Twin, Entry);
        Inc(Sum, Entry.Amount);
        if Entry.Key mod 16 = 0 then Lines.WriteString(Entry.Name);
      end;
      Inc(Sum, Length(Lines.DataString));
    finally
      Store.Free;
      Twin.Free;
      Lines.Free;
    end;
  end;
  WriteLn(Sum);
end.
