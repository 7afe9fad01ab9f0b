{ In fpc this unit switches on threads. Many programs name it only because their
  template did, so it exists here, with nothing to do. }
unit CThreads;

interface

implementation

end.
