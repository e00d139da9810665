;;; Works on Main.hs as a user of Emacs would.  -*- lexical-binding: t -*-
;;; scripts/check-editors runs this in a copy of its folder.

(require 'skolem)

(defun await (what holds)
  (let ((deadline (+ (float-time) 30)))
    (while (not (funcall holds))
      (when (> (float-time) deadline) (error "This did not happen: %s" what))
      ;; Emacs is never idle in batch mode, which is when these would run.
      (eglot--signal-textDocument/didChange)
      (flymake-start)
      (accept-process-output nil 0.1)))
  (princ (format "  %s\n" what)))

(defun go (words)
  (goto-char (point-min))
  (search-forward words)
  (goto-char (match-beginning 0)))

(find-file "Main.hs")
(haskell-mode)
(apply #'eglot (eglot--guess-contact))
(await "an error is shown" #'flymake-diagnostics)
(go "lenght")
(cl-assert (= (point) (flymake-diagnostic-beg (car (flymake-diagnostics)))))
(cl-letf (((symbol-function 'completing-read) (lambda (_ choices &rest _) (caar choices))))
  (eglot-code-actions (point) nil "quickfix" t))
(await "its quick fix mends it" (lambda () (and (string-search "(length" (buffer-string)) (not (flymake-diagnostics)))))

(go "map not")
(let (shown)
  (cl-letf (((symbol-function 'get-buffer-window) (lambda (&rest _) t)))
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (await "hover gives the type at this use" (lambda () (and shown (string-search "(Bool -> Bool) -> [Bool]" shown))))))
(skolem-core)
(await "skolem-core shows Core" (lambda () (with-current-buffer "*Core*" (string-search "map @Bool @Bool" (buffer-string)))))

(go "area (")
(cl-letf (((symbol-function 'y-or-n-p) (lambda (_) t)))
  (eglot-rename "surface"))
(await "rename reaches a file that is not open" (lambda () (with-current-buffer "Shapes.hs" (string-search "surface side" (buffer-string)))))
(save-some-buffers t)
(cl-assert (zerop (call-process "skolem" nil nil nil "check" "Main.hs")))
(skolem-dialect "ghc8.6")
(await "skolem-dialect changes the rules"
       (lambda () (seq-some (lambda (it) (string-search "type variable" (flymake-diagnostic-text it))) (flymake-diagnostics))))
