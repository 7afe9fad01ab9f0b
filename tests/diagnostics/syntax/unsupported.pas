{$mode objfpc}
type
  IShape = interface
    function Area: real;
  end;
  TBox<T> = class
    Item: T;
  end;
var box: TBox<integer>;
begin
  asm
    movl $1, %eax ; @@again: "
  end;
end.
