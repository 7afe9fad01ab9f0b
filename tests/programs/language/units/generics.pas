{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
uses Boxes;
type
  generic TNode<T> = class
    Value: T;
    Next: TNode;
    destructor Destroy; override;
    function Push(const Item: T): TNode;
  end;
  generic TRow<T> = array[1..2] of T;
  generic TMap<A, B> = function(const X: A): B;
  generic TOwner<T: class> = record function Make: T; end;
  TShape = class function Name: string; virtual; end;
  generic TNamed<T: TShape> = class(TShape) function Name: string; override; end;
  TTool = class
    Scale: Integer;
    generic function Times<T>(X: T): T;
    generic class function Zero<T>: T;
  end;
  TWords = specialize TNode<string>;
  TTree = record Children: specialize TArray<TTree> end;
  generic TNever<T> = class procedure Run(X: T); end;

destructor TNode.Destroy; begin Next.Free; inherited end;
function TNode.Push(const Item: T): TNode;
begin Result := TNode.Create; Result.Value := Item; Result.Next := Self end;
function TOwner.Make: T; begin Result := T.Create end;
function TShape.Name: string; begin Result := 'shape' end;
function TNamed.Name: string; begin Result := T.ClassName + ' named ' + inherited Name end;
generic function TTool.Times<T>(X: T): T; begin Result := X * Scale end;
generic class function TTool.Zero<T>: T; begin Result := Default(T) end;
procedure TNever.Run(X: T); begin X.Anything(X[1] + 1) end;

generic function Sum<T>(const Items: array of T): T;
var Item: T;
begin Result := Default(T); for Item in Items do Result := Result + Item end;
generic function Sum<T>(A, B: T): T; begin Result := A + B end;
generic function Power<T>(X: T; N: Integer): T;
begin if N = 0 then Result := 1 else Result := X * specialize Power<T>(X, N - 1) end;
function Size(const X: string): Integer; begin Result := Length(X) end;
function Where: string; begin Result := 'program' end;

var
  Words: specialize TNode<AnsiString>;
  Row: specialize TRow<specialize TRow<string>>;
  Map: specialize TMap<string, Integer>;
  Owner: specialize TOwner<specialize TNamed<TShape>>;
  Shape: TShape; Tool: TTool; Tree: TTree;
  Pair: specialize TBox<string, Integer>;
  Box: specialize TBox<Char>;
  Lid: specialize TBox<Int64>.TLid;
begin
  Words := TWords(nil).Push('a').Push('b');
  WriteLn(Words.Value, Words.Next.Value, ' ', Words.ClassName, ' ', Words is TWords);
  Words.Free;
  Row[2][1] := 'row'; Map := @Size;
  WriteLn(Map(Row[2][1]), ' ', SizeOf(Row), ' ', IsManagedType(Row), ' ', IsManagedType(TShape));
  Shape := Owner.Make; WriteLn(Shape.Name, ' ', Shape.ClassName); Shape.Free;
  Tool := TTool.Create; Tool.Scale := 3;
  WriteLn(Tool.specialize Times<Integer>(5), ' ', Tool.specialize Times<Double>(0.5):0:1, ' ', TTool.specialize Zero<Boolean>);
  Tool.Free;
  WriteLn(specialize Sum<string>(['x', 'y', 'z']), specialize Sum<Byte>(20, 100), ' ', specialize Power<Int64>(3, 30));
  SetLength(Tree.Children, 2); SetLength(Tree.Children[1].Children, 3);
  WriteLn(Length(Tree.Children[1].Children));
  Pair.Key := 'k'; Pair.Value := 21; Pair := Pair + Pair;
  WriteLn(Pair.Key, Pair.Value, ' ', Origin.Value, ' ', specialize Named<Byte>, ' ', Where);
  Box := specialize TBox<Char>.Create('c');
  WriteLn(Box.Item, Box.State, Box.Kind('c'), Box.Kind(1), Box.Count, ' ', specialize TBox<Word>.Count, ' ', TRows.Count);
  Box.Free;
  Lid.Text := 'size '; WriteLn(Lid.Show(1));
  Compare;
end.
