//! Trees as text, with lines that connect each node to its children.

/// Beyond this depth, rows give their depth as a number, so that the text stays linear in size.
const DEEPEST: usize = 50;

/// What stands before each node of a forest that is listed in preorder, given their depths.
pub fn branches(depths: &[usize]) -> Vec<String> {
    // Going backwards, whether a later row at each depth is still to be connected.
    let mut goes_on: Vec<bool> = Vec::new();
    let prefix = |&depth: &usize| {
        goes_on.resize(depth + 1, false);
        let has_sibling = std::mem::replace(&mut goes_on[depth], true);
        if depth == 0 {
            return String::new();
        }
        let outer = &goes_on[1..depth.min(DEEPEST)];
        let mut text: String = outer.iter().map(|&line| if line { "│  " } else { "   " }).collect();
        text += if has_sibling { "├─ " } else { "└─ " };
        if depth > DEEPEST { format!("{text}({depth}) ") } else { text }
    };
    let mut prefixes: Vec<_> = depths.iter().rev().map(prefix).collect();
    prefixes.reverse();
    prefixes
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_goes_on_to_the_last_child() {
        let prefixes = super::branches(&[0, 1, 2, 2, 1, 2, 3, 0]);
        assert_eq!(prefixes, ["", "├─ ", "│  ├─ ", "│  └─ ", "└─ ", "   └─ ", "      └─ ", ""]);
    }
}
