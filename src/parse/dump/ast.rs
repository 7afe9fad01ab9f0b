//! The abstract syntax tree as text. Names and literals are shown as they were written.

use super::Row;
use crate::parse::ast::*;
use crate::source::{SourceMap, Span};

pub fn dump_ast(module: &Module, sources: &SourceMap) -> String {
    super::with_line_numbers(&ast_rows(module, sources), sources)
}

pub fn ast_rows(module: &Module, sources: &SourceMap) -> Vec<Row> {
    let mut printer = Printer { sources, rows: Vec::new(), depth: 0 };
    printer.module(module);
    // A program without a heading starts where its first part does.
    if let (None, [root, first, ..]) = (module.name, &mut printer.rows[..]) {
        root.span = first.span;
    }
    printer.rows
}

struct Printer<'a> {
    sources: &'a SourceMap,
    rows: Vec<Row>,
    depth: usize,
}

/// `word ` if the condition holds.
fn flag(condition: bool, word: &str) -> String {
    if condition { format!("{word} ") } else { String::new() }
}

impl Printer<'_> {
    fn leaf(&mut self, span: Span, text: impl AsRef<str>) {
        self.rows.push(Row { depth: self.depth, text: text.as_ref().trim_end().to_owned(), span });
    }

    fn node(&mut self, span: Span, text: impl AsRef<str>, children: impl FnOnce(&mut Self)) {
        self.leaf(span, text);
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    /// A node that only groups its children, and takes its place from the first.
    fn group(&mut self, text: &str, children: impl FnOnce(&mut Self)) {
        let (index, before) = (self.rows.len(), self.rows.last().map(|row| row.span));
        self.node(before.unwrap_or_default(), text, children);
        if let Some(first) = self.rows.get(index + 1) {
            self.rows[index].span = first.span;
        }
    }

    fn text(&self, span: Span) -> String {
        String::from_utf8_lossy(self.sources.text(span)).into_owned()
    }

    fn joined(&self, idents: &[Ident], separator: &str) -> String {
        idents.iter().map(|ident| self.text(ident.span)).collect::<Vec<_>>().join(separator)
    }

    fn module(&mut self, module: &Module) {
        let name = module.name.map_or(String::new(), |name| self.text(name.span));
        let span = module.name.map(|name| name.span).unwrap_or_default();
        match &module.kind {
            ModuleKind::Program { params, uses, block } => {
                self.node(span, format!("program {name}"), |p| {
                    if let Some(first) = params.first() {
                        p.leaf(first.span, format!("parameters {}", p.joined(params, ", ")));
                    }
                    p.uses(uses);
                    p.block(block);
                });
            }
            ModuleKind::Unit { interface, implementation, init, fini } => {
                self.node(span, format!("unit {name}"), |p| {
                    p.section("interface", interface);
                    p.section("implementation", implementation);
                    p.statements("initialization", init);
                    p.statements("finalization", fini);
                });
            }
        }
    }

    fn section(&mut self, title: &str, section: &Section) {
        self.group(title, |p| {
            p.uses(&section.uses);
            section.decls.iter().for_each(|decl| p.decl(decl));
        });
    }

    fn uses(&mut self, uses: &[Use]) {
        for Use { name, path } in uses {
            let path = path.as_ref().map(|path| format!("in '{}'", String::from_utf8_lossy(path)));
            let text = format!("uses {} {}", self.text(name.span), path.unwrap_or_default());
            self.leaf(name.span, text);
        }
    }

    fn block(&mut self, block: &Block) {
        block.decls.iter().for_each(|decl| self.decl(decl));
        self.node(block.begin, "body", |p| block.body.iter().for_each(|stmt| p.stmt(stmt)));
    }

    fn named(&mut self, word: &str, names: &[Ident], children: impl FnOnce(&mut Self)) {
        self.node(names[0].span, format!("{word} {}", self.joined(names, ", ")), children);
    }

    fn decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Labels(_, labels) => self.named("label", labels, |_| {}),
            Decl::Consts(_, list) => list.iter().for_each(|ConstDecl { name, ty, value }| {
                self.named("const", &[*name], |p| {
                    ty.iter().for_each(|ty| p.ty(ty));
                    p.expr(value);
                });
            }),
            Decl::Types(_, list) => {
                list.iter().for_each(|TypeDecl { name, params, distinct, ty }| {
                    self.named(&(flag(*distinct, "distinct") + "type"), &[*name], |p| {
                        p.type_params(params);
                        p.ty(ty);
                    });
                })
            }
            Decl::Vars(_, list) => {
                list.iter().for_each(|VarDecl { names, ty, init, absolute, directives }| {
                    self.named("var", names, |p| {
                        p.ty(ty);
                        p.titled("initially", init.as_ref());
                        p.titled("absolute", absolute.as_ref());
                        p.directives(directives);
                    });
                })
            }
            Decl::Properties(_, list) => list.iter().for_each(|property| self.property(property)),
            Decl::Routine(routine) => self.routine(&routine.heading, routine.block()),
        }
    }

    fn titled(&mut self, title: &str, expr: Option<&Expr>) {
        if let Some(expr) = expr {
            self.group(title, |p| p.expr(expr));
        }
    }

    fn routine(&mut self, heading: &Heading, block: Option<&Block>) {
        let kind = format!("{:?}", heading.kind).to_lowercase();
        let name = self.joined(&[&heading.owner[..], &[heading.name]].concat(), ".");
        self.node(heading.span, format!("{}{kind} {name}", flag(heading.of_class, "class")), |p| {
            p.type_params(&heading.type_params);
            p.signature(&heading.signature);
            p.directives(&heading.directives);
            block.iter().for_each(|block| p.block(block));
        });
    }

    fn directives(&mut self, directives: &[Directive]) {
        for Directive { word, args } in directives {
            self.named("directive", &[*word], |p| p.exprs(args));
        }
    }

    fn type_params(&mut self, groups: &[TypeParams]) {
        for TypeParams { names, constraints } in groups {
            self.named("type parameter", names, |p| {
                for constraint in constraints {
                    match constraint {
                        Constraint::Type(ty) => p.ty(ty),
                        word => p.leaf(names[0].span, format!("{word:?}").to_lowercase()),
                    }
                }
            });
        }
    }

    fn signature(&mut self, Signature { params, result_name, result, .. }: &Signature) {
        params.iter().flatten().for_each(|group| self.param_group(group));
        if let Some(result) = result {
            let name = self.joined(result_name.as_slice(), "");
            self.node(result.span, format!("result {name}"), |p| p.ty(result));
        }
    }

    fn param_group(&mut self, group: &ParamGroup) {
        match group {
            ParamGroup::Data { mode, names, ty, default } => {
                self.named(&format!("{mode:?} parameter").to_lowercase(), names, |p| {
                    ty.iter().for_each(|ty| p.ty(ty));
                    p.titled("default", default.as_ref());
                });
            }
            ParamGroup::Routine(heading) => self.group("parameter", |p| p.routine(heading, None)),
        }
    }

    fn ty(&mut self, &Type { ref kind, span }: &Type) {
        let packing = |packed: &bool, word| flag(*packed, "packed") + word;
        match kind {
            TypeKind::Named(name) => self.expr(name),
            TypeKind::Subrange(low, high) => self.node(span, "subrange", |p| {
                p.expr(low);
                p.expr(high);
            }),
            TypeKind::Enum(items) => self.node(span, "enumeration", |p| {
                for (name, value) in items {
                    p.node(name.span, p.text(name.span), |p| p.exprs(value.as_slice()));
                }
            }),
            TypeKind::ShortString(length) => self.node(span, "string", |p| p.expr(length)),
            TypeKind::Pointer(target) => self.node(span, "pointer", |p| p.ty(target)),
            TypeKind::Array { packed, indices, element } => {
                self.node(span, packing(&packed.is_packed(), "array"), |p| {
                    indices.iter().for_each(|index| p.group("index", |p| p.ty(index)));
                    p.ty(element);
                });
            }
            TypeKind::Conformant { packed, bounds, element } => {
                self.node(span, packing(packed, "conformant array"), |p| {
                    for ConformantBounds { low, high, index } in bounds {
                        p.named("bounds", &[*low, *high], |p| p.ty(index));
                    }
                    p.ty(element);
                });
            }
            TypeKind::ArrayOfConst => self.leaf(span, "array of const"),
            TypeKind::Set { packed, element } => {
                self.node(span, packing(packed, "set"), |p| p.ty(element));
            }
            TypeKind::File { packed, element } => {
                self.node(span, packing(packed, "file"), |p| element.iter().for_each(|e| p.ty(e)));
            }
            TypeKind::Structure(structure) => self.structure(span, structure),
            TypeKind::ForwardClass => self.leaf(span, "forward class"),
            TypeKind::ForwardInterface => self.leaf(span, "forward interface"),
            TypeKind::ClassReference(class) => self.node(span, "class of", |p| p.ty(class)),
            TypeKind::Routine { signature, binding } => {
                let text = format!("{binding:?} routine").to_lowercase();
                self.node(span, text, |p| p.signature(signature));
            }
            TypeKind::Error => self.leaf(span, "error"),
        }
    }

    fn structure(
        &mut self,
        span: Span,
        Structure { kind, packed, parents, members, .. }: &Structure,
    ) {
        let word = match kind {
            StructureKind::Record => "record",
            StructureKind::Object => "object",
            StructureKind::Class => "class",
            StructureKind::Helper(_) => "helper",
            StructureKind::Interface(_) => "interface",
        };
        self.node(span, flag(packed.is_packed(), "packed") + word, |p| {
            parents.iter().for_each(|parent| p.group("parent", |p| p.ty(parent)));
            if let StructureKind::Interface(identity) = kind {
                p.titled("identity", identity.as_ref());
            }
            if let StructureKind::Helper(helped) = kind {
                p.group("for", |p| p.ty(helped));
            }
            members.iter().for_each(|member| p.member(member));
        });
    }

    fn member(&mut self, member: &Member) {
        match member {
            Member::Visibility(_, span) => self.leaf(*span, self.text(*span).to_lowercase()),
            Member::Fields { names, ty, of_class } => {
                self.named(&(flag(*of_class, "class") + "field"), names, |p| p.ty(ty));
            }
            Member::Variants(VariantPart { tag, ty, variants, span }) => {
                self.node(*span, format!("variants {}", self.joined(tag.as_slice(), "")), |p| {
                    p.ty(ty);
                    for (labels, members) in variants {
                        p.arm(labels, |p| members.iter().for_each(|member| p.member(member)));
                    }
                });
            }
            Member::Method(heading) => self.routine(heading, None),
            Member::Property(property) => self.property(property),
            Member::Resolution(it) => {
                self.named("resolution", &[it.method, it.stand_in], |p| p.ty(&it.interface));
            }
            Member::Decl(decl) => self.decl(decl),
        }
    }

    fn property(&mut self, property: &Property) {
        let flags = flag(property.is_default, "default") + &flag(property.of_class, "class");
        self.named(&(flags + "property"), &[property.name], |p| {
            property.params.iter().for_each(|group| p.param_group(group));
            property.ty.iter().for_each(|ty| p.ty(ty));
            p.titled("index", property.index.as_ref());
            property.implements.iter().for_each(|ty| p.group("implements", |p| p.ty(ty)));
            for (word, path) in [("read", &property.read), ("write", &property.write)] {
                let names: Vec<_> = path.iter().filter_map(PathPart::name).collect();
                if let Some(first) = names.first() {
                    p.leaf(first.span, format!("{word} {}", p.joined(&names, ".")));
                }
                for part in path {
                    if let PathPart::Index(index) = part {
                        p.titled("element", Some(index));
                    }
                }
            }
        });
    }

    fn arm(&mut self, labels: &[Range], body: impl FnOnce(&mut Self)) {
        self.group("when", |p| {
            labels.iter().for_each(|label| p.range(label));
            p.group("then", body);
        });
    }

    fn statements(&mut self, title: &str, list: &[Stmt]) {
        self.group(title, |p| list.iter().for_each(|stmt| p.stmt(stmt)));
    }

    fn stmt(&mut self, Stmt { kind, span }: &Stmt) {
        let title = match kind {
            StmtKind::Expr(call) => return self.expr(call),
            StmtKind::Empty => "empty",
            StmtKind::Labelled(label, _) => &format!("label {}", self.text(label.span)),
            StmtKind::Assign { op: None, .. } => ":=",
            StmtKind::Assign { op: Some(BinaryOp::Add), .. } => "+=",
            StmtKind::Assign { op: Some(BinaryOp::Sub), .. } => "-=",
            StmtKind::Assign { op: Some(BinaryOp::Mul), .. } => "*=",
            StmtKind::Assign { .. } => "/=",
            StmtKind::Compound(_) => "compound",
            StmtKind::If { .. } => "if",
            StmtKind::Case { .. } => "case",
            StmtKind::While(..) => "while",
            StmtKind::Repeat(..) => "repeat",
            StmtKind::For(header) if header.downward => "for downto",
            StmtKind::For(_) => "for to",
            StmtKind::ForIn { .. } => "for in",
            StmtKind::With(..) => "with",
            StmtKind::Goto(label) => &format!("goto {}", self.text(label.span)),
            StmtKind::TryFinally(..) | StmtKind::TryExcept { .. } => "try",
            StmtKind::Raise(_) => "raise",
            StmtKind::Error => "error",
        };
        self.node(*span, title, |p| p.stmt_children(kind));
    }

    fn stmt_children(&mut self, kind: &StmtKind) {
        match kind {
            StmtKind::Empty | StmtKind::Expr(_) | StmtKind::Goto(_) | StmtKind::Error => {}
            StmtKind::Labelled(_, stmt) => self.stmt(stmt),
            StmtKind::Assign { target, value, .. } => self.exprs([target, value]),
            StmtKind::Compound(list) => list.iter().for_each(|stmt| self.stmt(stmt)),
            StmtKind::If { arms, otherwise } => {
                for (condition, stmt) in arms {
                    self.expr(condition);
                    self.group("then", |p| p.stmt(stmt));
                }
                otherwise.iter().for_each(|stmt| self.group("else", |p| p.stmt(stmt)));
            }
            StmtKind::Case { selector, arms, otherwise } => {
                self.expr(selector);
                arms.iter().for_each(|(labels, stmt)| self.arm(labels, |p| p.stmt(stmt)));
                otherwise.iter().for_each(|list| self.statements("else", list));
            }
            StmtKind::While(condition, body) => self.controlled([condition], body),
            StmtKind::Repeat(list, condition) => {
                list.iter().for_each(|stmt| self.stmt(stmt));
                self.titled("until", Some(condition));
            }
            StmtKind::For(it) => self.controlled([&it.variable, &it.first, &it.last], &it.body),
            StmtKind::ForIn { variable, collection, body } => {
                self.controlled([variable, collection], body);
            }
            StmtKind::With(records, body) => self.controlled(records, body),
            StmtKind::TryFinally(body, cleanup) => {
                self.statements("body", body);
                self.statements("finally", cleanup);
            }
            StmtKind::TryExcept { body, handlers, otherwise } => {
                self.statements("body", body);
                for Handler { variable, class, body } in handlers {
                    self.group(&format!("on {}", self.joined(variable.as_slice(), "")), |p| {
                        p.ty(class);
                        p.group("do", |p| p.stmt(body));
                    });
                }
                otherwise.iter().for_each(|list| self.statements("except", list));
            }
            StmtKind::Raise(exception) => self.exprs(exception),
        }
    }

    fn controlled<'e>(&mut self, header: impl IntoIterator<Item = &'e Expr>, body: &Stmt) {
        self.exprs(header);
        self.group("do", |p| p.stmt(body));
    }

    fn range(&mut self, Range { low, high }: &Range) {
        match high {
            Some(high) => self.group("..", |p| p.exprs([low, high])),
            None => self.expr(low),
        }
    }

    fn exprs<'e>(&mut self, list: impl IntoIterator<Item = &'e Expr>) {
        list.into_iter().for_each(|expr| self.expr(expr));
    }

    fn operator<'e>(
        &mut self,
        span: Span,
        text: &str,
        operands: impl IntoIterator<Item = &'e Expr>,
    ) {
        self.node(span, text, |p| p.exprs(operands));
    }

    fn expr(&mut self, &Expr { ref kind, span }: &Expr) {
        match kind {
            ExprKind::Integer { .. } | ExprKind::Real(_) | ExprKind::String(_) => {
                self.leaf(span, self.text(span));
            }
            ExprKind::Nil | ExprKind::Name(_) | ExprKind::StringKeyword | ExprKind::FileKeyword => {
                self.leaf(span, self.text(span));
            }
            ExprKind::Inherited(name) => {
                self.leaf(span, format!("inherited {}", self.joined(name.as_slice(), "")));
            }
            ExprKind::Field(base, name) => {
                self.operator(span, &format!("field {}", self.text(name.span)), [&**base]);
            }
            ExprKind::Index(base, list) => {
                self.operator(span, "index", [&**base].into_iter().chain(list));
            }
            ExprKind::Specialize(generic, types) => self.node(span, "specialize", |p| {
                p.expr(generic);
                types.iter().for_each(|ty| p.ty(ty));
            }),
            ExprKind::Deref(base) => self.operator(span, "dereference", [&**base]),
            ExprKind::Call(base, list) => {
                self.operator(span, "call", [&**base].into_iter().chain(list));
            }
            ExprKind::Formatted { value, width, decimals } => {
                self.operator(
                    span,
                    "format",
                    [&**value, width].into_iter().chain(decimals.as_deref()),
                );
            }
            ExprKind::Unary(op, operand) => {
                let text = match op {
                    UnaryOp::Plus => "+",
                    UnaryOp::Minus => "-",
                    UnaryOp::Not => "not",
                    UnaryOp::AddressOf => "@",
                };
                self.operator(span, text, [&**operand]);
            }
            ExprKind::Chain(first, operations) => self.chain(first, operations),
            ExprKind::Brackets(list) => {
                self.node(span, "set", |p| list.iter().for_each(|range| p.range(range)));
            }
            ExprKind::Parens(list) if list.len() == 1 => self.expr(&list[0]),
            ExprKind::Parens(list) => self.operator(span, "list", list),
            ExprKind::Record(fields) => self.node(span, "record", |p| {
                fields
                    .iter()
                    .for_each(|(name, value)| p.named("field", &[*name], |p| p.expr(value)));
            }),
            ExprKind::Error => self.leaf(span, "error"),
        }
    }

    /// Shown as the binary tree that it stands for, with the last operator at the root.
    fn chain(&mut self, first: &Expr, operations: &[Operation]) {
        for operation in operations.iter().rev() {
            self.leaf(operation.op_span, self.text(operation.op_span).to_lowercase());
            self.depth += 1;
        }
        self.expr(first);
        for operation in operations {
            self.expr(&operation.right);
            self.depth -= 1;
        }
    }
}
