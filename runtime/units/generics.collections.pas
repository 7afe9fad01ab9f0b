{ Generic lists, queues, stacks, dictionaries and sets.
  One that is given no comparer uses TNatural, which is compiled for its type and inlined. }
unit Generics.Collections;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses SysUtils, Classes, Generics.Defaults;

type
  TDuplicates = Classes.TDuplicates;
  TCollectionNotification = (cnAdded, cnRemoved, cnExtracted);
  generic TCollectionNotifyEvent<T> = procedure(Sender: TObject; constref Item: T; Action: TCollectionNotification) of object;

  generic TEnumerator<T> = class abstract
  protected
    function DoGetCurrent: T; virtual; abstract;
    function DoMoveNext: Boolean; virtual; abstract;
  public
    function MoveNext: Boolean;
    property Current: T read DoGetCurrent;
  end;

  generic TEnumerable<T> = class abstract
  public type
    PT = ^T;
  protected
    function DoGetEnumerator: specialize TEnumerator<T>; virtual; abstract;
  public
    function GetEnumerator: specialize TEnumerator<T>;
    function ToArray: specialize TArray<T>; virtual;
  end;

{$I collections/arrays.inc}
{$I collections/lists.inc}
{$I collections/queues.inc}
{$I collections/dictionaries.inc}
{$I collections/trees.inc}
{$I collections/sets.inc}

implementation

procedure FailRange; noreturn; begin raise EArgumentOutOfRangeException.Create('Argument out of range') end;
procedure CheckBelow(Index, Limit: SizeInt); inline; begin if SizeUInt(Index) >= SizeUInt(Limit) then FailRange end;

function TEnumerator.MoveNext: Boolean; begin Result := DoMoveNext end;
function TEnumerable.GetEnumerator: specialize TEnumerator<T>; begin Result := DoGetEnumerator end;

function TEnumerable.ToArray: specialize TArray<T>;
var
  Item: T;
  Count: SizeInt;
begin
  Count := 0;
  for Item in Self do
  begin
    if Count = Length(Result) then SetLength(Result, 2 * Count + 4);
    Result[Count] := Item;
    Inc(Count);
  end;
  SetLength(Result, Count);
end;

{$I collections/arrays_impl.inc}
{$I collections/lists_impl.inc}
{$I collections/queues_impl.inc}
{$I collections/dictionaries_impl.inc}
{$I collections/trees_impl.inc}
{$I collections/sets_impl.inc}

end.
