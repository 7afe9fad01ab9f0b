{ Methods on numbers and booleans. }

type
  TShortIntHelper = type helper for ShortInt
    const MinValue = Low(ShortInt); MaxValue = High(ShortInt);
    class function Parse(const S: string): ShortInt; static;
    class function TryParse(const S: string; out Value: ShortInt): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 2): string;
  end;

  TByteHelper = type helper for Byte
    const MinValue = Low(Byte); MaxValue = High(Byte);
    class function Parse(const S: string): Byte; static;
    class function TryParse(const S: string; out Value: Byte): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 2): string;
  end;

  TSmallIntHelper = type helper for SmallInt
    const MinValue = Low(SmallInt); MaxValue = High(SmallInt);
    class function Parse(const S: string): SmallInt; static;
    class function TryParse(const S: string; out Value: SmallInt): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 4): string;
  end;

  TWordHelper = type helper for Word
    const MinValue = Low(Word); MaxValue = High(Word);
    class function Parse(const S: string): Word; static;
    class function TryParse(const S: string; out Value: Word): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 4): string;
  end;

  TIntegerHelper = type helper for LongInt
    const MinValue = Low(LongInt); MaxValue = High(LongInt);
    class function Parse(const S: string): LongInt; static;
    class function TryParse(const S: string; out Value: LongInt): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 8): string;
  end;

  TCardinalHelper = type helper for Cardinal
    const MinValue = Low(Cardinal); MaxValue = High(Cardinal);
    class function Parse(const S: string): Cardinal; static;
    class function TryParse(const S: string; out Value: Cardinal): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 8): string;
  end;

  TInt64Helper = type helper for Int64
    const MinValue = Low(Int64); MaxValue = High(Int64);
    class function Parse(const S: string): Int64; static;
    class function TryParse(const S: string; out Value: Int64): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 16): string;
  end;

  TQWordHelper = type helper for QWord
    const MinValue = Low(QWord); MaxValue = High(QWord);
    class function Parse(const S: string): QWord; static;
    class function TryParse(const S: string; out Value: QWord): Boolean; static;
    function ToString: string;
    function ToHexString(MinDigits: LongInt = 16): string;
  end;

  TSingleHelper = type helper for Single
    class function Parse(const S: string): Single; static;
    function ToString: string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
  end;

  TDoubleHelper = type helper for Double
    class function Parse(const S: string): Double; static;
    function ToString: string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
  end;

  TExtendedHelper = type helper for Extended
    class function Parse(const S: string): Extended; static;
    function ToString: string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
  end;

  TBooleanHelper = type helper for Boolean
    function ToString: string;
    function ToInteger: LongInt;
  end;
