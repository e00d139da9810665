-- The instances of tuples of six to fifteen components, the most that the Haskell report asks for.

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  (a, b, c, d, e, f) == (a', b', c', d', e', f') = a == a' && b == b' && c == c' && d == d' && e == e' && f == f'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare (a, b, c, d, e, f) (a', b', c', d', e', f') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f'

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readPrec = parens $ paren $
    fmap (,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  (a, b, c, d, e, f, g) == (a', b', c', d', e', f', g') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare (a, b, c, d, e, f, g) (a', b', c', d', e', f', g') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) =>
  Bounded (a, b, c, d, e, f, g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readPrec = parens $ paren $
    fmap (,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  (a, b, c, d, e, f, g, h) == (a', b', c', d', e', f', g', h') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h) where
  compare (a, b, c, d, e, f, g, h) (a', b', c', d', e', f', g', h') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h) =>
  Bounded (a, b, c, d, e, f, g, h) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readPrec = parens $ paren $
    fmap (,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i) where
  (a, b, c, d, e, f, g, h, i) == (a', b', c', d', e', f', g', h', i') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i) where
  compare (a, b, c, d, e, f, g, h, i) (a', b', c', d', e', f', g', h', i') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i) =>
  Bounded (a, b, c, d, e, f, g, h, i) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i) =>
  Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i) =>
  Read (a, b, c, d, e, f, g, h, i) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j) where
  (a, b, c, d, e, f, g, h, i, j) == (a', b', c', d', e', f', g', h', i', j') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j) =>
  Ord (a, b, c, d, e, f, g, h, i, j) where
  compare (a, b, c, d, e, f, g, h, i, j) (a', b', c', d', e', f', g', h', i', j') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j) =>
  Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j) =>
  Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j) =>
  Read (a, b, c, d, e, f, g, h, i, j) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent

instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k) where
  (a, b, c, d, e, f, g, h, i, j, k) == (a', b', c', d', e', f', g', h', i', j', k') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'
      && k == k'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k) where
  compare (a, b, c, d, e, f, g, h, i, j, k) (a', b', c', d', e', f', g', h', i', j', k') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j' <> compare k k'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k) =>
  Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j . showComponent k

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k) =>
  Read (a, b, c, d, e, f, g, h, i, j, k) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent

instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l) where
  (a, b, c, d, e, f, g, h, i, j, k, l) == (a', b', c', d', e', f', g', h', i', j', k', l') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'
      && k == k' && l == l'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l) where
  compare (a, b, c, d, e, f, g, h, i, j, k, l) (a', b', c', d', e', f', g', h', i', j', k', l') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j' <> compare k k' <> compare l l'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound, minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j . showComponent k . showComponent l

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent

instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  (a, b, c, d, e, f, g, h, i, j, k, l, m) == (a', b', c', d', e', f', g', h', i', j', k', l', m') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'
      && k == k' && l == l' && m == m'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  compare (a, b, c, d, e, f, g, h, i, j, k, l, m) (a', b', c', d', e', f', g', h', i', j', k', l', m') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j' <> compare k k' <> compare l l' <> compare m m'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound, minBound, minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound, maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j . showComponent k . showComponent l . showComponent m

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent

instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  (a, b, c, d, e, f, g, h, i, j, k, l, m, n) == (a', b', c', d', e', f', g', h', i', j', k', l', m', n') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'
      && k == k' && l == l' && m == m' && n == n'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare (a, b, c, d, e, f, g, h, i, j, k, l, m, n) (a', b', c', d', e', f', g', h', i', j', k', l', m', n') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j' <> compare k k' <> compare l l' <> compare m m' <> compare n n'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j . showComponent k . showComponent l . showComponent m
      . showComponent n

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read n) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent

instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) == (a', b', c', d', e', f', g', h', i', j', k', l', m', n', o') =
    a == a' && b == b' && c == c' && d == d' && e == e' && f == f' && g == g' && h == h' && i == i' && j == j'
      && k == k' && l == l' && m == m' && n == n' && o == o'

instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) (a', b', c', d', e', f', g', h', i', j', k', l', m', n', o') =
    compare a a' <> compare b b' <> compare c c' <> compare d d' <> compare e e' <> compare f f' <> compare g g'
      <> compare h h' <> compare i i' <> compare j j' <> compare k k' <> compare l l' <> compare m m' <> compare n n'
      <> compare o o'

instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h,
   Bounded i, Bounded j, Bounded k, Bounded l, Bounded m, Bounded n, Bounded o) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  minBound =
    (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
     minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound =
    (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
     maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h,
   Show i, Show j, Show k, Show l, Show m, Show n, Show o) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = showParen True $
    shows a . showComponent b . showComponent c . showComponent d . showComponent e . showComponent f . showComponent g
      . showComponent h . showComponent i . showComponent j . showComponent k . showComponent l . showComponent m
      . showComponent n . showComponent o

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h,
   Read i, Read j, Read k, Read l, Read m, Read n, Read o) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readPrec = parens $ paren $
    fmap (,,,,,,,,,,,,,,) readPrec <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent <*> readComponent
      <*> readComponent <*> readComponent <*> readComponent <*> readComponent

deriving instance Functor ((,,,,,) a b c d e)
deriving instance Functor ((,,,,,,) a b c d e f)

deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) => Ix (a, b, c, d, e, f, g, h, i, j)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o) =>
  Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
