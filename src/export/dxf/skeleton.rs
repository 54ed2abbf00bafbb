//! What AutoCAD needs in an R2000 file, and the `dxf` library leaves out.

/// The handles that it takes.
pub(super) const HANDLE_COUNT: u64 = 10;

/// Group codes and their values, with handles from a first one on.
pub(super) struct Skeleton {
    pub first_handle: u64,
}

fn text(groups: &[(u16, &str)]) -> String {
    groups
        .iter()
        .map(|(code, value)| format!("{code:>3}\r\n{value}\r\n"))
        .collect()
}

fn section(name: &str, contents: &str) -> String {
    text(&[(0, "SECTION"), (2, name)]) + contents + &text(&[(0, "ENDSEC")])
}

impl Skeleton {
    fn handle(&self, place: u64) -> String {
        debug_assert!(place < HANDLE_COUNT);
        format!("{:X}", self.first_handle + place)
    }

    /// No entity that offcut writes has a class.
    pub fn classes(&self) -> String {
        section("CLASSES", "")
    }

    pub fn tables(&self) -> String {
        let table = |name, place, count, contents: &str| {
            let handle = self.handle(place);
            let head = [
                (0, "TABLE"),
                (2, name),
                (5, &handle),
                (330, "0"),
                (100, "AcDbSymbolTable"),
                (70, count),
            ];
            text(&head) + contents + &text(&[(0, "ENDTAB")])
        };
        // A dimension style alone has its handle under code 105.
        let standard_style = text(&[
            (100, "AcDbDimStyleTable"),
            (0, "DIMSTYLE"),
            (105, &self.handle(3)),
            (330, &self.handle(2)),
            (100, "AcDbSymbolTableRecord"),
            (100, "AcDbDimStyleTableRecord"),
            (2, "STANDARD"),
            (70, "0"),
        ]);
        table("VIEW", 0, "0", "")
            + &table("UCS", 1, "0", "")
            + &table("DIMSTYLE", 2, "1", &standard_style)
    }

    pub fn blocks(&self) -> String {
        let block = |name, place| {
            text(&[
                (0, "BLOCK"),
                (5, &self.handle(place)),
                (100, "AcDbEntity"),
                (8, "0"),
                (100, "AcDbBlockBegin"),
                (2, name),
                (70, "0"),
                (10, "0.0"),
                (20, "0.0"),
                (30, "0.0"),
                (3, name),
                (1, ""),
                (0, "ENDBLK"),
                (5, &self.handle(place + 1)),
                (100, "AcDbEntity"),
                (8, "0"),
                (100, "AcDbBlockEnd"),
            ])
        };
        section(
            "BLOCKS",
            &(block("*MODEL_SPACE", 4) + &block("*PAPER_SPACE", 6)),
        )
    }

    /// The root one must come first.
    pub fn dictionaries(&self) -> String {
        let root = self.handle(8);
        let groups = self.handle(9);
        let dictionary = |handle, owner| {
            text(&[
                (0, "DICTIONARY"),
                (5, handle),
                (330, owner),
                (100, "AcDbDictionary"),
                (281, "1"),
            ])
        };
        dictionary(&root, "0")
            + &text(&[(3, "ACAD_GROUP"), (350, &groups)])
            + &dictionary(&groups, &root)
    }
}
