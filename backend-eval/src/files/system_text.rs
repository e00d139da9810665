//! Paths, arguments and the environment, which are bytes to the system and characters to a program.
//!
//! They are UTF-8, except that a stray byte `b` is the surrogate `0xDC00 + b`. So an argument
//! names the file that the user meant, whatever its bytes.

use super::failure::Failure;

const ESCAPE: u32 = 0xDC00;

pub fn decode(bytes: &[u8]) -> Vec<u32> {
    let chunks = bytes.utf8_chunks().flat_map(|chunk| {
        let strays = chunk.invalid().iter().map(|&byte| ESCAPE + u32::from(byte));
        chunk.valid().chars().map(u32::from).chain(strays)
    });
    chunks.collect()
}

pub fn encode(codes: &[u32]) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    for &code in codes {
        match (char::from_u32(code), u8::try_from(code.wrapping_sub(ESCAPE))) {
            (Some(character), _) => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
            (None, Ok(stray @ 0x80..)) => bytes.push(stray),
            (None, _) => return Err(Failure::unencodable(code)),
        }
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn a_stray_byte_is_a_surrogate() {
        assert_eq!(decode(b"x\xff\xce\xbb\xce"), [120, 0xDCFF, 955, 0xDCCE]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_bytes_come_back(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
            prop_assert_eq!(encode(&decode(&bytes)), Ok(bytes));
        }
    }
}
