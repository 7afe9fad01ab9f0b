{ Methods on integers. }

type
  TShortIntBitIndex = 0..7;
  TByteBitIndex = 0..7;
  TSmallIntBitIndex = 0..15;
  TWordBitIndex = 0..15;
  TIntegerBitIndex = 0..31;
  TCardinalBitIndex = 0..31;
  TInt64BitIndex = 0..63;
  TQWordBitIndex = 0..63;
  TLongIntBitIndex = TIntegerBitIndex; TNativeIntBitIndex = TInt64BitIndex; TNativeUIntBitIndex = TQWordBitIndex;

  TShortIntHelper = type helper for ShortInt
    const MinValue = Low(ShortInt); MaxValue = High(ShortInt);
    class function Size: LongInt; static;
    class function Parse(const S: string): ShortInt; static;
    class function TryParse(const S: string; out Value: ShortInt): Boolean; static;
    class function ToString(const Value: ShortInt): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 2): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TShortIntBitIndex): ShortInt;
    function ClearBit(const Index: TShortIntBitIndex): ShortInt;
    function ToggleBit(const Index: TShortIntBitIndex): ShortInt;
    function TestBit(const Index: TShortIntBitIndex): Boolean;
  end;

  TByteHelper = type helper for Byte
    const MinValue = Low(Byte); MaxValue = High(Byte);
    class function Size: LongInt; static;
    class function Parse(const S: string): Byte; static;
    class function TryParse(const S: string; out Value: Byte): Boolean; static;
    class function ToString(const Value: Byte): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 2): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TByteBitIndex): Byte;
    function ClearBit(const Index: TByteBitIndex): Byte;
    function ToggleBit(const Index: TByteBitIndex): Byte;
    function TestBit(const Index: TByteBitIndex): Boolean;
  end;

  TSmallIntHelper = type helper for SmallInt
    const MinValue = Low(SmallInt); MaxValue = High(SmallInt);
    class function Size: LongInt; static;
    class function Parse(const S: string): SmallInt; static;
    class function TryParse(const S: string; out Value: SmallInt): Boolean; static;
    class function ToString(const Value: SmallInt): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 4): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TSmallIntBitIndex): SmallInt;
    function ClearBit(const Index: TSmallIntBitIndex): SmallInt;
    function ToggleBit(const Index: TSmallIntBitIndex): SmallInt;
    function TestBit(const Index: TSmallIntBitIndex): Boolean;
  end;

  TWordHelper = type helper for Word
    const MinValue = Low(Word); MaxValue = High(Word);
    class function Size: LongInt; static;
    class function Parse(const S: string): Word; static;
    class function TryParse(const S: string; out Value: Word): Boolean; static;
    class function ToString(const Value: Word): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 4): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TWordBitIndex): Word;
    function ClearBit(const Index: TWordBitIndex): Word;
    function ToggleBit(const Index: TWordBitIndex): Word;
    function TestBit(const Index: TWordBitIndex): Boolean;
  end;

  TIntegerHelper = type helper for LongInt
    const MinValue = Low(LongInt); MaxValue = High(LongInt);
    class function Size: LongInt; static;
    class function Parse(const S: string): LongInt; static;
    class function TryParse(const S: string; out Value: LongInt): Boolean; static;
    class function ToString(const Value: LongInt): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 8): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TIntegerBitIndex): LongInt;
    function ClearBit(const Index: TIntegerBitIndex): LongInt;
    function ToggleBit(const Index: TIntegerBitIndex): LongInt;
    function TestBit(const Index: TIntegerBitIndex): Boolean;
  end;

  TCardinalHelper = type helper for Cardinal
    const MinValue = Low(Cardinal); MaxValue = High(Cardinal);
    class function Size: LongInt; static;
    class function Parse(const S: string): Cardinal; static;
    class function TryParse(const S: string; out Value: Cardinal): Boolean; static;
    class function ToString(const Value: Cardinal): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 8): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TCardinalBitIndex): Cardinal;
    function ClearBit(const Index: TCardinalBitIndex): Cardinal;
    function ToggleBit(const Index: TCardinalBitIndex): Cardinal;
    function TestBit(const Index: TCardinalBitIndex): Boolean;
  end;

  TInt64Helper = type helper for Int64
    const MinValue = Low(Int64); MaxValue = High(Int64);
    class function Size: LongInt; static;
    class function Parse(const S: string): Int64; static;
    class function TryParse(const S: string; out Value: Int64): Boolean; static;
    class function ToString(const Value: Int64): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 16): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TInt64BitIndex): Int64;
    function ClearBit(const Index: TInt64BitIndex): Int64;
    function ToggleBit(const Index: TInt64BitIndex): Int64;
    function TestBit(const Index: TInt64BitIndex): Boolean;
  end;

  TQWordHelper = type helper for QWord
    const MinValue = Low(QWord); MaxValue = High(QWord);
    class function Size: LongInt; static;
    class function Parse(const S: string): QWord; static;
    class function TryParse(const S: string; out Value: QWord): Boolean; static;
    class function ToString(const Value: QWord): string; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 16): string;
    function ToBinString: string;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function SetBit(const Index: TQWordBitIndex): QWord;
    function ClearBit(const Index: TQWordBitIndex): QWord;
    function ToggleBit(const Index: TQWordBitIndex): QWord;
    function TestBit(const Index: TQWordBitIndex): Boolean;
  end;

  TNativeIntHelper = TInt64Helper;
  TNativeUIntHelper = TQWordHelper;
