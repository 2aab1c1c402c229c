//! Reads MiniZinc's regular expressions, whose letters are integers and members of enums.
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, Repetition};

use super::automaton::character;
use crate::model::IntSet;

const OPERATORS: &str = "()[]{}|*+?.^-,";
const UNMATCHED: &str = "the brackets of the expression do not match";
const MISPLACED: &str = "an operator of the expression is out of place";
const BAD_COUNT: &str = "a counted repetition must be {n}, {n,} or {n,m} with n <= m";

type Parsed<T> = Result<T, String>;

/// The values that may be meant, each with its name.
type Names<'a> = [(i64, &'a str)];

/// `symbols` is the range of the values that the variables may take.
pub(super) fn parse(text: &str, names: &Names<'_>, symbols: &IntSet, most_nesting: usize) -> Parsed<Hir> {
    let mut parser = Parser { rest: text, symbols, levels_left: most_nesting };
    let expression = parser.alternatives(names)?;
    if parser.peek().is_none() { Ok(expression) } else { Err(UNMATCHED.into()) }
}

struct Parser<'a> {
    rest: &'a str,
    symbols: &'a IntSet,
    levels_left: usize,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, operator: char) -> bool {
        self.rest.trim_start().strip_prefix(operator).map(|rest| self.rest = rest).is_some()
    }

    fn close(&mut self, bracket: char) -> Parsed<()> {
        if self.eat(bracket) { Ok(()) } else { Err(UNMATCHED.into()) }
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let end = text.find(|c: char| c.is_whitespace() || OPERATORS.contains(c)).unwrap_or(text.len());
        self.rest = &text[end..];
        &text[..end]
    }

    fn descend(&mut self) -> Parsed<()> {
        self.levels_left =
            self.levels_left.checked_sub(1).ok_or("the expression nests too deep (see --max-nesting)")?;
        Ok(())
    }

    fn alternatives(&mut self, names: &Names<'_>) -> Parsed<Hir> {
        let mut alternatives = vec![self.sequence(names)?];
        while self.eat('|') {
            alternatives.push(self.sequence(names)?);
        }
        Ok(Hir::alternation(alternatives))
    }

    fn sequence(&mut self, names: &Names<'_>) -> Parsed<Hir> {
        let (mut parts, levels) = (Vec::new(), self.levels_left);
        while self.peek().is_some_and(|next| !"|)".contains(next)) {
            let mut part = self.operand(names)?;
            while let Some((min, max)) = self.repetition()? {
                self.descend()?;
                part = Hir::repetition(Repetition { min, max, greedy: true, sub: part.into() });
            }
            parts.push(part);
            self.levels_left = levels;
        }
        Ok(Hir::concat(parts))
    }

    fn operand(&mut self, names: &Names<'_>) -> Parsed<Hir> {
        if self.eat('(') {
            self.descend()?;
            let group = self.alternatives(names)?;
            return self.close(')').map(|()| group);
        }
        let (values, first) = (self.values(names)?.intersect(self.symbols), self.symbols.hull().0);
        let range = |&(low, high): &(i64, i64)| {
            Ok(ClassUnicodeRange::new(character(low.saturating_sub(first))?, character(high.saturating_sub(first))?))
        };
        let ranges = values.ranges().iter().map(range).collect::<Parsed<Vec<_>>>()?;
        Ok(Hir::class(Class::Unicode(ClassUnicode::new(ranges))))
    }

    /// The fewest and the most times, if a repetition comes next.
    fn repetition(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        for (operator, counts) in [('*', (0, None)), ('+', (1, None)), ('?', (0, Some(1)))] {
            if self.eat(operator) {
                return Ok(Some(counts));
            }
        }
        if !self.eat('{') {
            return Ok(None);
        }
        let count = |word: &str| word.parse::<u32>().map_err(|_| BAD_COUNT);
        let fewest = count(self.word())?;
        let most = match self.eat(',') {
            true => Some(self.word()).filter(|word| !word.is_empty()).map(count).transpose()?,
            false => Some(fewest),
        };
        if self.eat('}') && most.is_none_or(|most| fewest <= most) {
            Ok(Some((fewest, most)))
        } else {
            Err(BAD_COUNT.into())
        }
    }

    /// `.`, a class, or what [`Parser::named`] reads.
    fn values(&mut self, names: &Names<'_>) -> Parsed<IntSet> {
        let all = || names.iter().map(|&(value, _)| value).collect::<IntSet>();
        if self.eat('.') {
            return Ok(all());
        }
        if !self.eat('[') {
            return self.named(names);
        }
        let (is_negated, mut listed) = (self.eat('^'), IntSet::default());
        while self.peek().is_some_and(|next| next != ']') {
            let mut part = self.named(names)?;
            if self.eat('-') {
                let (low, high) = part.union(&self.named(names)?).hull();
                part = IntSet::range(low, high);
            }
            listed = listed.union(&part);
        }
        self.close(']').map(|()| if is_negated { all().diff(&listed) } else { listed })
    }

    /// A number, a name, or a constructor with values in it.
    fn named(&mut self, names: &Names<'_>) -> Parsed<IntSet> {
        let (spelling, unquoted) = self.name()?;
        let arguments: Vec<_> = match self.rest.starts_with('(') {
            true => names.iter().filter_map(|&(value, name)| Some((value, argument_of(unquoted, name)?))).collect(),
            false => Vec::new(),
        };
        if !arguments.is_empty() && self.eat('(') {
            return self.constructed(&arguments);
        }
        let found = names.iter().find(|(_, name)| *name == unquoted).map(|&(value, _)| value);
        let value = found.or(spelling.parse().ok()).ok_or_else(|| format!("there is no value {spelling}"))?;
        Ok(IntSet::range(value, value))
    }

    /// The members that one constructor makes of the values up to its closing bracket.
    fn constructed(&mut self, members: &Names<'_>) -> Parsed<IntSet> {
        // Where the arguments are numbers, a number means the argument, and not the member in that place.
        let meant = |&(member, argument): &(i64, &str)| argument.parse().unwrap_or(member);
        let arguments: Vec<_> = members.iter().map(|member| (meant(member), member.1)).collect();
        let (text, is_numbered) = (self.rest, members[0].1.parse::<i64>().is_ok());
        let chosen = self.values(&arguments)?;
        let written = text[..text.len() - self.rest.len()].trim();
        if !self.eat(')') {
            return Err("a constructor takes one value, one class or `.`".into());
        }
        let found: IntSet = members.iter().filter(|member| chosen.contains(meant(member))).map(|own| own.0).collect();
        let is_stranger = found.is_empty() || !is_numbered && written.parse::<i64>().is_ok();
        if is_stranger { Err(format!("there is no value {written} for this constructor")) } else { Ok(found) }
    }

    /// A word or a quoted name: as it is written, and without its quotes.
    fn name(&mut self) -> Parsed<(&'a str, &'a str)> {
        let text = self.rest.trim_start();
        if let Some(quoted) = text.strip_prefix('\'') {
            let (inner, rest) = quoted.split_once('\'').ok_or("the expression lacks the end of a name")?;
            self.rest = rest;
            return Ok((&text[..inner.len() + 2], inner));
        }
        match self.word() {
            "" if text.is_empty() || text.starts_with([']', '}']) => Err(UNMATCHED.into()),
            "" => Err(MISPLACED.into()),
            word => Ok((word, word)),
        }
    }
}

fn argument_of<'n>(constructor: &str, member: &'n str) -> Option<&'n str> {
    member.strip_prefix(constructor)?.strip_prefix('(')?.strip_suffix(')')
}
