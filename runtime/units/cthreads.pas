{ Threads work without this unit. With it, a program that links C is also ready for callbacks in threads that C has made. }
unit CThreads;

interface

implementation

end.
