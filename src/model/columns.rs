//! What the columns of an order list or a stock list can stand for.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Field {
    File,
    /// One part of a file that has several.
    Piece,
    Name,
    Quantity,
    Material,
    Thickness,
    Length,
    Width,
    Diameter,
    /// The diameter of a ring's hole.
    Hole,
    /// Of a rectangle's corners.
    Radius,
    Rotations,
    Flipping,
    Priority,
    Unit,
    Area,
    Price,
    Spacing,
    Margin,
}

impl Field {
    pub const OF_ORDER: [Self; 16] = [
        Self::File,
        Self::Piece,
        Self::Name,
        Self::Quantity,
        Self::Material,
        Self::Thickness,
        Self::Length,
        Self::Width,
        Self::Diameter,
        Self::Hole,
        Self::Radius,
        Self::Rotations,
        Self::Flipping,
        Self::Priority,
        Self::Unit,
        Self::Area,
    ];
    pub const OF_STOCK: [Self; 10] = [
        Self::File,
        Self::Quantity,
        Self::Material,
        Self::Thickness,
        Self::Length,
        Self::Width,
        Self::Unit,
        Self::Price,
        Self::Spacing,
        Self::Margin,
    ];

    /// Scripts know it by this, so it never changes.
    pub fn name(self) -> &'static str {
        self.headings()[0]
    }

    /// In lower case, with no punctuation. Of two columns, the one with the earlier heading is taken.
    #[rustfmt::skip]
    pub fn headings(self) -> &'static [&'static str] {
        match self {
            Self::File => &["file", "filename", "filepath", "path", "dxf", "dxffile", "cadfile", "drawingfile", "partfile",
                "drawing", "drawingno", "drawingnumber", "drawingname", "dwg", "remnant", "datei", "zeichnung", "fichier"],
            Self::Piece => &["pieceinfile"],
            Self::Name => &["name", "partname", "part", "partno", "partnumber", "piece", "label", "description", "item",
                "itemname", "designation", "bezeichnung", "teil", "nom"],
            Self::Quantity => &["quantity", "qty", "count", "pcs", "pieces", "copies", "qnty", "quant", "orderqty",
                "qtyrequired", "required", "instock", "onhand", "stock", "sheets", "amount", "menge", "anzahl", "stück",
                "stk", "quantité", "qté"],
            Self::Material => &["material", "mat", "matl", "materialname", "fabric", "werkstoff", "matière", "matériau"],
            Self::Thickness => &["thickness", "thick", "thk", "gauge", "t", "dicke", "stärke", "épaisseur"],
            Self::Length => &["length", "len", "l", "long", "height", "h", "länge", "longueur"],
            Self::Width => &["width", "w", "wide", "b", "breadth", "breite", "largeur"],
            Self::Diameter => &["diameter", "dia", "diam", "od", "outerdiameter", "ø", "durchmesser", "diamètre"],
            Self::Hole => &["hole", "holediameter", "innerdiameter", "bore"],
            Self::Radius => &["radius", "cornerradius", "corner", "r"],
            Self::Rotations => &["rotations", "rotation", "angles", "rotate", "grain"],
            Self::Flipping => &["flipping", "flip", "mirror"],
            Self::Priority => &["priority", "prio", "priorität", "priorité"],
            Self::Unit => &["unit", "units"],
            Self::Area => &["area"],
            Self::Price => &["price", "sheetprice", "unitprice", "priceeach", "pricepersheet", "cost", "preis", "prix"],
            Self::Spacing => &["spacing", "gap"],
            Self::Margin => &["margin"],
        }
    }
}
