{ The names of C's types. }
unit CTypes;

{$mode objfpc}{$H+}{$I-}

interface

{$I unix/c_types.inc}

implementation

end.
