type
  TBinarySearchResult = record
    FoundIndex, CandidateIndex, CompareResult: SizeInt;
  end;

  { A comparer that is nil stands for the default one. }
  generic TArrayHelper<T> = class
  private type
    PT = ^T;
    { An item whose references are not counted, while it changes its place. }
    TBytes = record Bytes: array[0..SizeOf(T) - Ord(SizeOf(T) > 0)] of Byte end;
    PBytes = ^TBytes;
  private
    class procedure Swap(Left, Right: PT); static; inline;
    class procedure SortNaturally(First, Last: PT); static;
    class procedure SortBy(First, Last: PT; const Comparer: specialize IComparer<T>); static;
    class function Order(constref Left, Right: T; const Comparer: specialize IComparer<T>): Integer; static; inline;
  public
    class procedure Sort(var Values: array of T); overload;
    class procedure Sort(var Values: array of T; const Comparer: specialize IComparer<T>); overload;
    class procedure Sort(var Values: array of T; const Comparer: specialize IComparer<T>; Index, Count: SizeInt); overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out Found: TBinarySearchResult;
      const Comparer: specialize IComparer<T>; Index, Count: SizeInt): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
      const Comparer: specialize IComparer<T>; Index, Count: SizeInt): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out Found: TBinarySearchResult;
      const Comparer: specialize IComparer<T> = nil): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
      const Comparer: specialize IComparer<T> = nil): Boolean; overload;
  end;
