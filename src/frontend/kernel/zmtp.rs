//! ZeroMQ's wire format: ZMTP 3.0 with the NULL mechanism, <https://rfc.zeromq.org/spec/23/>.
//!
//! The `zeromq` crate does not fit: for a client that stops reading, its publishers either wait or queue without end.

use std::io::{self, Read, Write};

pub type Frames = Vec<Vec<u8>>;

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

/// A message is held before its signature can be checked, so its size is bounded.
const MOST_BYTES: u64 = 256 << 20;
const MOST_FRAMES: usize = 1024;

/// What a socket of this `role` sends first: the greeting and the READY command.
pub fn opening(role: &str) -> Vec<u8> {
    let mut bytes = b"\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL".to_vec();
    bytes.resize(64, 0);
    let ready = [b"\x05READY\x0bSocket-Type", &(role.len() as u32).to_be_bytes()[..], role.as_bytes()].concat();
    push_frame(&mut bytes, COMMAND, &ready);
    bytes
}

pub fn read_greeting(input: &mut impl Read) -> io::Result<()> {
    match read_array::<64>(input)? {
        [0xff, _, _, _, _, _, _, _, _, 0x7f, 3..=255, _, b'N', b'U', b'L', b'L', 0, ..] => Ok(()),
        _ => Err(io::Error::other("the peer does not speak ZMTP 3 without encryption")),
    }
}

/// The next message. Commands are skipped, and a PING is answered on `output`.
pub fn read_message(input: &mut impl Read, output: &mut impl Write) -> io::Result<Frames> {
    let (mut frames, mut room) = (Frames::new(), MOST_BYTES);
    loop {
        let [flags] = read_array(input)?;
        let size =
            if flags & LONG == 0 { read_array::<1>(input)?[0].into() } else { u64::from_be_bytes(read_array(input)?) };
        if size > room || frames.len() == MOST_FRAMES {
            return Err(io::Error::other("the message is too large"));
        }
        let mut body = Vec::new();
        if input.take(size).read_to_end(&mut body)? as u64 != size {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        if flags & COMMAND == 0 {
            room -= size;
            frames.push(body);
            if flags & MORE == 0 {
                return Ok(frames);
            }
        } else if let Some([_, _, context @ ..]) = body.strip_prefix(b"\x04PING") {
            let mut pong = Vec::new();
            push_frame(&mut pong, COMMAND, &[b"\x04PONG", context].concat());
            output.write_all(&pong)?;
        }
    }
}

pub fn encode(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (k, body) in frames.iter().enumerate() {
        push_frame(&mut bytes, if k + 1 < frames.len() { MORE } else { 0 }, body);
    }
    bytes
}

fn push_frame(bytes: &mut Vec<u8>, flags: u8, body: &[u8]) {
    if let Ok(size) = u8::try_from(body.len()) {
        bytes.extend([flags, size]);
    } else {
        bytes.push(flags | LONG);
        bytes.extend((body.len() as u64).to_be_bytes());
    }
    bytes.extend(body);
}

fn read_array<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_frames_read_back_after_the_opening() {
        let frames = vec![vec![], vec![1; 255], vec![2; 256], vec![3; 70_000]];
        let bytes = [opening("DEALER"), encode(&frames)].concat();
        let mut input = &bytes[..];
        read_greeting(&mut input).unwrap();
        assert_eq!(read_message(&mut input, &mut io::sink()).unwrap(), frames);
        assert_eq!(encode(&[b"a".to_vec(), b"bc".to_vec()]), b"\x01\x01a\x00\x02bc");
    }

    #[test]
    fn a_ping_gets_its_context_back() {
        let mut output = Vec::new();
        assert_eq!(read_message(&mut &b"\x04\x09\x04PING\0\0hi\0\x01x"[..], &mut output).unwrap(), [b"x"]);
        assert_eq!(output, b"\x04\x07\x04PONGhi");
    }

    #[test]
    fn broken_and_oversized_messages_are_refused() {
        let endless = [encode(&vec![vec![]; MOST_FRAMES + 1]), b"\x02\xff\xff\xff\xff\xff\xff\xff\xff".to_vec()];
        for bytes in endless.iter().map(Vec::as_slice).chain([&b"\x00\x05abc"[..], b"\x01\x01a", b""]) {
            assert!(read_message(&mut &*bytes, &mut io::sink()).is_err());
        }
        assert!(read_greeting(&mut &[b'G'; 64][..]).is_err());
    }
}
