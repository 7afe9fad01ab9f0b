//! The routines, variables and types of the standard units that the compiler itself relies on.
//!
//! This is the only place where their names are spelt. Each is recognised once, as its own unit
//! declares it, so nothing that a program declares can be taken for one.

use rustc_hash::FxHashMap;

use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::source::{Name, Names};

/// The units that declare them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KnownUnit {
    System,
    SysUtils,
    Classes,
    Iso7185,
    SysWide,
    SysFiles,
    SysUtilsWide,
    SysVariants,
    Variants,
    CWString,
    CThreads,
}

impl KnownUnit {
    pub fn name(self) -> &'static str {
        UNITS[self as usize].1
    }
}

/// Each annex and its parent. Whoever sees the parent's names sees those of the annex, if the
/// driver has loaded it.
pub const ANNEXES: &[(KnownUnit, KnownUnit)] = &[
    (KnownUnit::SysWide, KnownUnit::System),
    (KnownUnit::SysFiles, KnownUnit::System),
    (KnownUnit::SysVariants, KnownUnit::System),
    (KnownUnit::SysUtilsWide, KnownUnit::SysUtils),
];

macro_rules! known {
    ($($unit:ident { $($name:ident)* })*) => {
        /// Named as in Pascal. One name stands for all its overloads.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Known { $($($name,)*)* }

        const TABLE: &[(Known, KnownUnit, &str)] =
            &[$($((Known::$name, KnownUnit::$unit, stringify!($name)),)*)*];
        const UNITS: &[(KnownUnit, &str)] = &[$((KnownUnit::$unit, stringify!($unit)),)*];
    };
}

known! {
    System {
        // Types and variables
        TObject TVarRec TClassTable Input Output ExitProc
        // Functions that constants may use
        Sin Cos ArcTan Exp Ln Int Frac Lo Hi Swap UpCase
        // Text and files
        CheckIO InOutRes SetInOutRes Eof Eoln BlockRead BlockWrite
        WriteInt WriteUnsigned WriteChar WriteString WriteBoolean WriteReal WriteCurrency WriteEnum
        WriteExtended WriteLine WriteRecord
        ReadInt ReadUnsigned ReadReal ReadCurrency ReadChar ReadEnum ReadShort ReadAnsi ReadChars
        ReadLine ReadRecord RequireNumbers
        TextBuffer FileBuffer GetText PutText PageText GetRecord PutRecord
        UseStandardRules BindText BindFile
        // Strings and numbers
        OpenTextWriter CloseTextWriter OpenTextReader
        ValInt ValUnsigned ValExtended ValCurrency ValEnum
        SetLengthAnsi SetLengthShort InsertAnsi InsertShort DeleteAnsi DeleteShort
        HalfAway SinAsDouble CosAsDouble ExpAsDouble LnAsDouble Real2Double DoubleToReal48
        // Instances
        AllocateInstance FinishInstance UndoInstance BeginDestruction EndDestruction ReleaseFields FinishUnlessFailed NilIfFailed
        SizeOfObject FailConstructor ConstructorSucceeded InstanceIs InstanceAs AbstractMethod ParentOf
        // Interfaces
        TGuid IUnknown ObjectIs ObjectAs InterfaceIs InterfaceAs CorbaInterface InstanceBehind
        QueryAsksFor AnswerQuery
        // Type information
        TTypeKind ClassInfoOf
        // Threads, C and the heap
        StartThread HasThreads EnterFromC UseMemoryManager SetJmp
        // Exceptions, and the program's end
        RaiseObject RaiseAgain ExceptionInFlight ObjectOf BeginCatch EndCatch Resume
        AbandonException BeginJump EndJump
        Fault AssertFailed AssertErrorProc ReportAssertion AddExitProc RegisterFinalization EndProgram
    }
    SysUtils { FileRead FileWrite }
    Classes { TStream }
    Iso7185 {
        Define Undefine Receive CopyShadow IsDefined RequireDefined RequireAllDefined RequireAlive
        CountReferences DropReferences ReferToTarget ReferToBuffer ReferToVariant
        WatchedTextBuffer WatchedFileBuffer ChangeFile
        RequireTag RequireVariant RequireActive Activate NoteActive RequireWhole
        BeginVariable EndVariable RequireSameTags FixVariant RequireFixed
    }
    SysWide {
        Widened Narrowed NarrowedChar Recoded CompareCoded MarkCodePage UseUtf8
        WriteWide WriteCoded ReadWide ReadWideChar ReadCoded SetLengthWide InsertWide DeleteWide
    }
    SysFiles { ShowFileRecords EndWriting UseTextBuffer }

    SysUtilsWide {}
    SysVariants { Variant OleVariant TVarDate TVarDispatch ClearVariant RetainVariant }
    Variants {
        EmptyVariant VariantOfInteger VariantOfBoolean VariantOfReal VariantOfDate VariantOfCurrency
        VariantOfString VariantOfWideString VariantOfInterface VariantOfDispatch VariantOfArray OleVariantOf
        VariantToInteger VariantToBoolean VariantToReal VariantToDate VariantToCurrency VariantToChar
        VariantToString VariantToWideChar VariantToWideString VariantToInterface VariantToArray
        VariantOperation VariantRelation VariantNegation VariantComplement VariantArgument
        VariantElement VariantMember VariantFunction VariantProcedure
    }
    CWString {}
    CThreads {}
}

/// The virtual method of `TObject` that each class with interfaces overrides.
pub const INTERFACE_LOOKUP: &str = "LookUpInterface";

/// Those for a message that is a number, and for one that is a string.
pub const DEFAULT_HANDLERS: [&str; 2] = ["DefaultHandler", "DefaultHandlerStr"];
pub const NEW_INSTANCE: &str = "NewInstance";

/// The parent of each `dispinterface`.
pub const DISPATCH_ROOT: &str = "IDispatch";

/// The field of `TVarRec` that points to a variant.
pub const VARIANT_FIELD: &str = "VVariant";

impl Known {
    pub fn name(self) -> &'static str {
        TABLE[self as usize].2
    }

    pub fn unit(self) -> KnownUnit {
        TABLE[self as usize].1
    }

    /// It takes a file as a `var` parameter, but leaves what the file holds and its position alone.
    pub fn only_inspects_file(self) -> bool {
        matches!(self, Known::Eof | Known::Eoln | Known::BindText | Known::BindFile)
    }
}

/// What each [`Known`] has turned out to be.
#[derive(Default)]
pub struct KnownSymbols {
    /// The names that are still to be declared, by the module that will do so.
    awaited: FxHashMap<(ModuleId, Name), Known>,
    symbols: Vec<Option<Symbol>>,
    modules: [Option<ModuleId>; UNITS.len()],
}

impl KnownSymbols {
    /// Notes that `module` is the standard unit called `unit`.
    pub(super) fn await_unit(&mut self, module: ModuleId, unit: Name, names: &mut Names) {
        let Some(&(unit, _)) =
            UNITS.iter().find(|row| row.1.eq_ignore_ascii_case(names.text(unit)))
        else {
            return;
        };
        self.modules[unit as usize] = Some(module);
        self.symbols.resize(TABLE.len(), None);
        let own = TABLE.iter().filter(|row| row.1 == unit);
        // To intern a name is to mention it, and so to have it declared. Those of Variants can wait.
        let mut number = |name| match names.in_vocabulary(name) {
            Some(name) if unit == KnownUnit::Variants => name,
            _ => names.intern(name),
        };
        self.awaited.extend(own.map(|&(known, _, name)| ((module, number(name)), known)));
    }

    /// Is told of each declaration in a module's outermost scopes.
    pub(super) fn recognise(
        &mut self,
        module: ModuleId,
        name: Name,
        symbol: &Symbol,
    ) -> Option<Known> {
        let known = *self.awaited.get(&(module, name))?;
        self.symbols[known as usize].get_or_insert_with(|| symbol.clone());
        Some(known)
    }

    /// `None` if the program does not have that unit.
    pub fn module(&self, unit: KnownUnit) -> Option<ModuleId> {
        self.modules[unit as usize]
    }

    /// The annexes of a module that the program has.
    pub fn annexes(&self, parent: ModuleId) -> impl Iterator<Item = ModuleId> {
        let own = ANNEXES.iter().filter(move |row| self.module(row.1) == Some(parent));
        own.filter_map(|row| self.module(row.0))
    }

    /// Strings are really converted between code pages.
    pub fn converts_code_pages(&self) -> bool {
        self.module(KnownUnit::CWString).is_some()
    }

    pub fn symbol(&self, known: Known) -> Option<&Symbol> {
        self.symbols[known as usize].as_ref()
    }

    pub fn routine(&self, known: Known) -> RoutineId {
        match &self.symbols[known as usize] {
            Some(Symbol::Routines(overloads)) => overloads[0],
            _ => panic!("a standard unit declares the routine {known:?}"),
        }
    }

    pub fn variable(&self, known: Known) -> VarId {
        match self.symbols[known as usize] {
            Some(Symbol::Variable(variable)) => variable,
            _ => panic!("a standard unit declares the variable {known:?}"),
        }
    }

    /// `None` while System has not yet come to it.
    pub fn ty(&self, known: Known) -> Option<TypeId> {
        match self.symbols[known as usize] {
            Some(Symbol::Type(ty)) => Some(ty),
            _ => None,
        }
    }
}
