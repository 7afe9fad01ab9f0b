{ In fpc this unit switches on the C library's allocator. Many programs name it only because their
  template did, so it exists here, with nothing to do. }
unit CMem;

interface

implementation

end.
