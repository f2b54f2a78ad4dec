//! What the page calls. It writes a question where `question` says, and reads the answer where `answer` says.
// Only the attribute that keeps a function's name is unsafe. Nothing here reads or writes through a pointer.
#![allow(unsafe_code)]

use std::cell::RefCell;

use crate::Playground;

thread_local! {
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for a question of `len` bytes.
#[unsafe(no_mangle)]
extern "C" fn question(len: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        message.resize(len, 0);
        message.as_mut_ptr()
    })
}

/// Puts the answer in the question's place. It is empty if that was no question.
#[unsafe(no_mangle)]
extern "C" fn answer() -> *const u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = PLAYGROUND.with_borrow_mut(|it| it.answer(message)).unwrap_or_default();
        message.as_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn answer_len() -> usize {
    MESSAGE.with_borrow(Vec::len)
}
