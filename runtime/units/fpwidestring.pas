{ In fpc this unit switches on wide strings. Many programs name it only because their
  template did, so it exists here, with nothing to do. }
unit FPWideString;

interface

implementation

end.
