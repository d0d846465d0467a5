//! From the lines of a text to a start and perhaps a goal, by the only sensible meaning.

use super::*;

/// The places of the characters that have been followed.
pub(super) type Used = Vec<Place>;
type Doubtful = (Position, Vec<Doubt>);

impl DiagramReader {
    pub(super) fn read_text(mut self, text: &str) -> Result<Reading> {
        let all: Vec<Line> = (1..).zip(text.lines()).map(Line::new).collect();
        let is_mark = |line: &Line| is_among(line.text().trim(), DIAGONALS);
        let (marks, lines): (Vec<Line>, Vec<Line>) = all.iter().cloned().partition(is_mark);
        let mut used: Used = marks.iter().flat_map(Line::places).collect();
        if !marks.is_empty() && self.lattice.replace(Lattice::Square) == Some(Lattice::Triangular) {
            return Err(used[0].expected("a triangular board", "one with diagonal jumps"));
        }
        let sized = self.read_sized(lines.clone(), text, &mut used);
        let mut reading = sized.map_or_else(|| self.read_lines(lines, text, &mut used), Ok)?;
        reading.passed_over = doubt::passed_over(all, used.into_iter().collect());
        if marks.is_empty() { Ok(reading) } else { reading.with_diagonals() }
    }

    /// Reads a diagram beside a line that gives its size, as in a contest, if the size is right.
    fn read_sized(&self, mut lines: Vec<Line>, text: &str, used: &mut Used) -> Option<Reading> {
        let is_numbers = |line: &Line| line.chars().all(|c| c.is_ascii_digit() || is_spacing(c));
        let line = lines.remove(lines.iter().position(|own| is_numbers(own) && !own.is_blank())?);
        let size: Vec<i32> = line.words(is_spacing).iter().flat_map(|w| w.1.parse()).collect();
        (size.len() < 3 && size.iter().any(|&number| number > 1)).then_some(())?;
        let mut own = used.clone();
        let reading = self.read_lines(lines, text, &mut own).ok()?;
        let ends = reading.problem.board().runs().iter().map(|run| run.last());
        let [x, y] = ends.fold([0, 0], |[x, _], end| [x.max(end.x() + 1), end.y() + 1]);
        ([x, y].starts_with(&size) || [y, x].starts_with(&size)).then(|| *used = own)?;
        Some(reading)
    }

    fn read_lines(&self, mut lines: Vec<Line>, text: &str, used: &mut Used) -> Result<Reading> {
        let ids = lines.extract_if(.., |line| stored::pegs_id(line).is_some()).collect_vec();
        used.extend(ids.iter().flat_map(Line::places));
        let mut legend = Legend::take(&mut lines);
        let is_symbol = |symbol: char| match self.symbols {
            Some(given) => given.contains(symbol),
            None => Symbols::is_customary(symbol) || legend.contains(symbol),
        };
        let mut headings = Used::new();
        let sections = sections::split(lines, &is_symbol, &mut headings).into_iter();
        let found = sections.map(|lines| Rows::find(lines, &is_symbol, self.symbols.is_none()));
        let mut sections: Vec<Rows> = found.try_collect()?;
        sections.retain(|rows| rows.lines.iter().any(|line| !line.is_blank()));
        let start = match (sections.first(), &ids[..]) {
            (Some(start), []) => start,
            (None, []) => return Err(Place::START.error(ReadErrorKind::NoDiagram)),
            (None, [id]) => return Ok(Problem::from(stored::pegs_id(id).expect("an ID")?).into()),
            (_, [.., id]) => return Err(id.0[0].place.error(ReadErrorKind::TwoDiagrams)),
        };
        let cells = sections.iter().flat_map(|rows| rows.cells(8).concat()).collect_vec();
        let drawn: String = cells.iter().map(|cell| cell.symbol).unique().sorted().collect();
        let has_legend = legend.keep(&drawn);
        let stated = self.symbols.or_else(|| legend.symbols(&drawn).filter(|_| has_legend));
        let symbols = stated.or_else(|| self.infer(start).filter(|own| legend.allows(*own)));
        let Some(symbols) = symbols.filter(|own| drawn.chars().all(|c| own.contains(c))) else {
            let two = start.second_block().map(|place| place.error(ReadErrorKind::TwoDiagrams));
            return Err(two.unwrap_or(cells[0].place.error(ReadErrorKind::UnclearSymbols(drawn))));
        };
        used.extend(legend.places.iter().filter(|_| has_legend && legend.allows(symbols)));
        for rows in &sections {
            let glyphs = rows.lines.iter().flat_map(|line| &line.0);
            let glyphs = glyphs.filter(|g| rows.is_delimited || !DELIMITERS.contains(&g.symbol));
            used.extend(glyphs.map(|glyph| glyph.place).chain(rows.labels.places.iter().copied()));
        }
        let reader = DiagramReader { symbols: stated, lattice: self.lattice };
        let (position, doubts) = reader.read_start(start, symbols, text)?;
        let mut problem = Problem::from(start.follow_labels(position.clone(), symbols.gap)?);
        if let Some(rows) = sections.get(1) {
            used.extend(headings);
            let (place, board) = (cells[cells.len() - 1].place, position.board());
            let goals = [self.lattice, Some(board.lattice())].map(|on| rows.position(symbols, on));
            let mut goals = goals.into_iter().flatten().flat_map(|goal| [fold(&goal), Some(goal)]);
            let goal = goals.find_map(|goal| goal.filter(|goal| goal.board() == board));
            let goal = goal.ok_or(place.expected("a goal on the start's board", "another"))?;
            let labelled = if rows.labels.places.is_empty() { start } else { rows };
            let with_goal = problem.with_goal(labelled.follow_labels(goal, symbols.gap)?);
            problem = with_goal.map_err(|error| place.error(ReadErrorKind::Problem(error)))?;
        }
        Ok(Reading { doubts, ..problem.into() })
    }

    /// The only customary meaning of the symbols that gives a named board, or else the only one
    /// that has its gaps where padding would be.
    fn infer(&self, rows: &Rows) -> Option<Symbols> {
        let cells = rows.cells(8);
        let drawn: String = cells.iter().flatten().map(|cell| cell.symbol).collect();
        let padding = drawn.contains('2').then_some('2').or(rows.has_padding.then_some(PADDING));
        let (usual, rival) = Symbols::readings(&drawn, padding);
        let shape = |symbols| rows.position(symbols, self.lattice).ok()?.board().shape();
        let named = usual.iter().filter(|&&symbols| shape(symbols).is_some()).collect_vec();
        let padded = usual.iter().filter(|symbols| {
            let is_gap = |cell: &Cell| Some(cell.symbol) == symbols.gap;
            let ends = [cells.first(), cells.last()].into_iter().flatten();
            let is_in_corner = ends.flat_map(|row| [row.first(), row.last()]).flatten().any(is_gap);
            let mut runs = cells.iter().map(|row| row.split(is_gap).filter(|run| !run.is_empty()));
            let is_outside = padding.is_some() || runs.all(|mut runs| runs.nth(1).is_none());
            // With no other empty hole, a lone mark in a corner may be the vacancy.
            let is_sure = drawn.contains(symbols.empty)
                && !matches!(symbols.gap, Some('X' | 'x' | '1' | '@'));
            is_in_corner && is_outside && is_sure
        });
        let found = match (&usual[..], &named[..]) {
            ([only], _) if padding.is_none() => Some(only),
            (_, []) => padded.exactly_one().ok(),
            _ => named.into_iter().exactly_one().ok(),
        };
        found.copied().filter(|_| rival.and_then(shape).is_none())
    }

    /// The start as drawn. A second meaning is refused, unless the text is just as we print it.
    fn read_start(&self, rows: &Rows, symbols: Symbols, text: &str) -> Result<Doubtful> {
        let (cells, read) = (rows.cells(8), rows.position(symbols, self.lattice));
        // Only a named board that is not a rectangle shows that a blank line or cell is no hole.
        let shape = read.as_ref().ok().and_then(|position| position.board().shape());
        let is_whole = !matches!(shape, None | Some(Shape::Rectangle { .. } | Shape::Rhombus(_)));
        if let Some(place) = rows.second_block().filter(|_| !is_whole) {
            return Err(place.error(ReadErrorKind::TwoDiagrams));
        }
        let (mut position, first) = (read?, cells.concat()[0].place);
        let own = text.lines().skip(first.line as usize - 1).map(str::trim_end);
        let is_printed = own.zip(position.to_string().lines()).all(|(own, printed)| own == printed);
        let mut doubts = Vec::from_iter(rows.labels.are_other().then_some(Doubt::OtherLabels));
        let mut remark = |doubt, error| is_printed.then(|| doubts.push(doubt)).ok_or(error);
        if self.symbols.is_none() && symbols.gap.is_none() && doubt::has_padded_corners(&position) {
            remark(Doubt::EmptyCorners, first.error(ReadErrorKind::UnclearCorners(symbols.empty)))?;
        }
        let holes = position.board().hole_count();
        let mut texts = rows.lines.iter().map(|line| line.text().replace(' ', ""));
        let has_blank_cell = rows.is_delimited && texts.any(|text| text.contains(",,"));
        if let Some(twin) = doubt::right_twin(&cells) {
            remark(Doubt::TwoPieces, twin.place.error(ReadErrorKind::TwoDiagrams))?;
        } else if has_blank_cell && !is_whole && position.peg_count() == holes {
            return Err(first.expected("a symbol such as . in each empty hole", "only blank cells"));
        } else if symbols.gap.is_none() {
            doubts.extend(doubt::blank(&position).map(Doubt::Blank));
        }
        // One row may be a whole board, written row after row.
        match (self.lattice, fold(&position)) {
            _ if is_printed || cells.len() > 1 => {}
            (Some(Lattice::Triangular), Some(triangle)) => position = triangle,
            (None, Some(_)) if holes > 10 => return Err(first.error(ReadErrorKind::UnclearLattice)),
            (None, _) if matches!(holes, 33 | 37) => {
                return Err(first.expected("a cross", "one row"));
            }
            _ => {}
        }
        Ok((position, doubts))
    }
}

/// The triangle with the same pegs in reading order, if this is one row of as many holes.
fn fold(row: &Position) -> Option<Position> {
    let [run] = row.board().runs() else { return None };
    let triangle = Board::triangle((2 * run.len()).isqrt() as u32).ok()?;
    let mut pegs = row.board().holes().map(|hole| row.has_peg(hole));
    let fits = triangle.hole_count() == run.len() && run.len() > 3;
    fits.then(|| Position::from_fn(&triangle, |_| pegs.next() == Some(true)))
}
