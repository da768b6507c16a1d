;; Byte searches, sixteen bytes at a time. They may read up to 64 bytes past `end`. scanner.ts lays out the memory.
(module
  (memory (export "memory") 1)

  ;; The first NUL or non-ASCII byte from `at` on, or `end`.
  (func (export "findUnusual") (param $at i32) (param $end i32) (result i32)
    (local $ones v128)
    (local.set $ones (i8x16.splat (i32.const 1)))
    (block $found
      (loop $blocks
        (br_if $found (i32.ge_u (local.get $at) (local.get $end)))
        ;; As signed bytes, both kinds are less than 1.
        (br_if $found
          (v128.any_true
            (i8x16.lt_s
              (i8x16.min_s
                (i8x16.min_s (v128.load (local.get $at)) (v128.load offset=16 (local.get $at)))
                (i8x16.min_s (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))
              (local.get $ones))))
        (local.set $at (i32.add (local.get $at) (i32.const 64)))
        (br $blocks)))
    (loop $bytes
      (if (i32.ge_u (local.get $at) (local.get $end)) (then (return (local.get $end))))
      (if (i32.gt_s (i32.load8_s (local.get $at)) (i32.const 0))
        (then (local.set $at (i32.add (local.get $at) (i32.const 1))) (br $bytes))))
    (local.get $at))

  (func $holds (param $at i32) (param $needle i32) (param $length i32) (param $fold i32) (result i32)
    (loop $bytes
      (if (i32.eqz (local.get $length)) (then (return (i32.const 1))))
      (local.set $length (i32.sub (local.get $length) (i32.const 1)))
      (br_if $bytes
        (i32.eq
          (i32.or (i32.load8_u (i32.add (local.get $at) (local.get $length))) (local.get $fold))
          (i32.load8_u (i32.add (local.get $needle) (local.get $length))))))
    (i32.const 0))

  ;; The first place from `at` on that holds the needle, or `end`. `fold` is ORed into each byte of the text, and has
  ;; been into the needle. The needle's bytes at the offsets `one` and `other` are looked for first.
  (func (export "find")
    (param $at i32) (param $end i32) (param $needle i32) (param $length i32) (param $one i32) (param $other i32) (param $fold i32)
    (result i32)
    (local $last i32) (local $hits i32) (local $hit i32) (local $p i32) (local $q i32)
    (local $ones v128) (local $others v128) (local $folds v128) (local $low v128) (local $high v128)
    (local.set $last (i32.sub (local.get $end) (local.get $length)))
    (local.set $ones (v128.load8_splat (i32.add (local.get $needle) (local.get $one))))
    (local.set $others (v128.load8_splat (i32.add (local.get $needle) (local.get $other))))
    (local.set $folds (i8x16.splat (local.get $fold)))
    (loop $blocks
      (if (i32.gt_s (local.get $at) (local.get $last)) (then (return (local.get $end))))
      (local.set $p (i32.add (local.get $at) (local.get $one)))
      (local.set $q (i32.add (local.get $at) (local.get $other)))
      (local.set $low
        (v128.and
          (i8x16.eq (v128.or (v128.load (local.get $p)) (local.get $folds)) (local.get $ones))
          (i8x16.eq (v128.or (v128.load (local.get $q)) (local.get $folds)) (local.get $others))))
      (local.set $high
        (v128.and
          (i8x16.eq (v128.or (v128.load offset=16 (local.get $p)) (local.get $folds)) (local.get $ones))
          (i8x16.eq (v128.or (v128.load offset=16 (local.get $q)) (local.get $folds)) (local.get $others))))
      (if (v128.any_true (v128.or (local.get $low) (local.get $high)))
        (then
          (local.set $hits
            (i32.or (i8x16.bitmask (local.get $low)) (i32.shl (i8x16.bitmask (local.get $high)) (i32.const 16))))
          (loop $candidates
            (local.set $hit (i32.add (local.get $at) (i32.ctz (local.get $hits))))
            (if (i32.gt_s (local.get $hit) (local.get $last)) (then (return (local.get $end))))
            (if (call $holds (local.get $hit) (local.get $needle) (local.get $length) (local.get $fold))
              (then (return (local.get $hit))))
            (local.set $hits (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))
            (br_if $candidates (local.get $hits)))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br $blocks))
    (local.get $end)))
