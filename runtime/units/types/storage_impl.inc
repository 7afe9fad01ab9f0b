procedure RequireRoom(Offset, Size, Room: SizeInt); begin if (Offset < 0) or (Offset + Size > Room) then RunError(201) end;
generic class procedure TBitConverter.UnsafeFrom<T>(const Value: T; var Bytes: array of Byte; Offset: LongInt); begin Move(Value, Bytes[Offset], SizeOf(T)) end;
generic class function TBitConverter.UnsafeInTo<T>(const Bytes: array of Byte; Offset: LongInt): T; begin Move(Bytes[Offset], Result, SizeOf(T)) end;
generic class procedure TBitConverter.From<T>(const Value: T; var Bytes: array of Byte; Offset: LongInt); begin RequireRoom(Offset, SizeOf(T), Length(Bytes)); Move(Value, Bytes[Offset], SizeOf(T)) end;
generic class function TBitConverter.InTo<T>(const Bytes: array of Byte; Offset: LongInt): T; begin RequireRoom(Offset, SizeOf(T), Length(Bytes)); Move(Bytes[Offset], Result, SizeOf(T)) end;
