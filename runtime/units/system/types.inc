{ Other names for the basic types, pointers to them, and the elements of an array of const. }

type
  Int8 = ShortInt; Int16 = SmallInt; Int32 = LongInt;
  UInt8 = Byte; UInt16 = Word; UInt32 = LongWord; UInt64 = QWord;
  Cardinal = LongWord; DWord = LongWord;
  SizeInt = Int64; PtrInt = Int64; IntPtr = Int64; NativeInt = Int64;
  SizeUInt = QWord; PtrUInt = QWord; UIntPtr = QWord; NativeUInt = QWord;
  ValReal = Extended;
  AnsiChar = Char;
  TextFile = Text;
  CodePointer = Pointer;
  THandle = LongInt;
  HResult = LongInt;
  TSystemCodePage = Word;
  TDateTime = type Double; TDate = type TDateTime; TTime = type TDateTime;
  TProcedure = procedure;
  TBoundArray = array of SizeInt;
  generic TArray<T> = array of T;
  {$packenum 1}
  TTypeKind = (tkUnknown, tkInteger, tkChar, tkEnumeration, tkFloat, tkSet, tkMethod, tkSString, tkLString, tkAString,
    tkWString, tkVariant, tkArray, tkRecord, tkInterface, tkClass, tkObject, tkWChar, tkBool, tkInt64, tkQWord, tkDynArray,
    tkInterfaceRaw, tkProcVar, tkUString, tkUChar, tkHelper, tkFile, tkClassRef, tkPointer);
  {$packenum 4}

  PShortInt = ^ShortInt; PSmallInt = ^SmallInt; PLongInt = ^LongInt; PInt64 = ^Int64;
  PByte = ^Byte; PWord = ^Word; PLongWord = ^LongWord; PQWord = ^QWord;
  PCardinal = PLongWord; PDWord = PLongWord; PSizeInt = PInt64; PPtrInt = PInt64; PPtrUInt = PQWord;
  PInt8 = PShortInt; PInt16 = PSmallInt; PInt32 = PLongInt; PNativeInt = PInt64; PIntPtr = PInt64;
  PUInt8 = PByte; PUInt16 = PWord; PUInt32 = PLongWord; PUInt64 = PQWord; PNativeUInt = PQWord; PSizeUInt = PQWord;
  PSingle = ^Single; PDouble = ^Double; PExtended = ^Extended; PCurrency = ^Currency; PComp = ^Comp;
  PBoolean = ^Boolean; PWordBool = ^WordBool; PLongBool = ^LongBool;
  PAnsiChar = PChar; PPChar = ^PChar; PPointer = ^Pointer; PText = ^Text;
  PShortString = ^ShortString; PAnsiString = ^AnsiString; PString = PAnsiString;

  ValSInt = Int64; ValUInt = QWord; ALUSInt = Int64; ALUUInt = QWord; CodePtrInt = Int64; CodePtrUInt = QWord;
  FixedInt = LongInt; FixedUInt = LongWord; TError = LongInt; PError = ^TError;
  TAnsiChar = Char; UTF8Char = Char; PUTF8Char = PChar; MarshaledAString = PChar;
  NearPointer = Pointer; FarPointer = Pointer;
  PPAnsiChar = PPChar; PPPChar = ^PPChar; PPPAnsiChar = PPPChar; PUIntPtr = PQWord;
  PPByte = ^PByte; PPLongInt = ^PLongInt; PPDouble = ^PDouble; PPPointer = ^PPointer;
  PCodePointer = ^CodePointer; PPCodePointer = ^PCodePointer;
  PBoolean8 = ^Boolean8; PBoolean16 = ^Boolean16; PBoolean32 = ^Boolean32; PBoolean64 = ^Boolean64;
  PByteBool = ^ByteBool; PQWordBool = ^QWordBool;
  PDate = ^TDateTime; PDateTime = ^TDateTime;
  TOpaqueData = record end; POpaqueData = ^TOpaqueData; OpaquePointer = type POpaqueData;
  {$scopedenums on}
  TEndian = (Little, Big);
  {$scopedenums off}

  { To see memory of any length as an array. }
  IntegerArray = array[0..$EFFFFFF] of LongInt; TIntegerArray = IntegerArray; PIntegerArray = ^IntegerArray;
  PointerArray = array[0..$FFFFFFE] of Pointer; TPointerArray = PointerArray; PPointerArray = ^PointerArray;
  TPCharArray = packed array[0..$FFFFFFE] of PChar; PPCharArray = ^TPCharArray;

const
  tkAnsiChar = tkChar; tkWideChar = tkWChar; tkShortString = tkSString; tkAnsiString = tkAString;
  tkWideString = tkWString; tkUnicodeString = tkUString;

  MaxSmallInt = 32767;
  MaxLongInt = 2147483647;
  MaxSIntValue = High(Int64);
  MaxUIntValue = High(QWord);

  vtInteger = 0; vtBoolean = 1; vtChar = 2; vtExtended = 3; vtString = 4; vtPointer = 5; vtPChar = 6;
  vtObject = 7; vtClass = 8; vtWideChar = 9; vtPWideChar = 10; vtAnsiString = 11; vtCurrency = 12;
  vtVariant = 13; vtInterface = 14; vtWideString = 15; vtInt64 = 16; vtQWord = 17; vtUnicodeString = 18;
