;;; skolem.el --- skolem as Eglot's server for Haskell  -*- lexical-binding: t -*-

;;; Commentary:

;; Load this file, and run `M-x eglot' in a buffer of `haskell-mode'.

;;; Code:

(require 'eglot)

(add-to-list 'eglot-server-programs '((haskell-mode haskell-literate-mode) "skolem" "lsp"))

(defun skolem--server ()
  "Return the server of this buffer."
  (or (eglot-current-server) (user-error "Start skolem with `M-x eglot' first")))

(defun skolem-core (&optional exact)
  "Show the Core of the declaration at point.
With the prefix argument EXACT, show all that the checker sees."
  (interactive "P")
  (let* ((params `(,@(eglot--TextDocumentPositionParams) :view ,(if exact "exact" "paper")))
         (core (jsonrpc-request (skolem--server) :skolem/core params)))
    (with-output-to-temp-buffer "*Core*"
      (princ (plist-get core :text)))))

(defun skolem-dialect (name)
  "Check under the dialect NAME from now on."
  (interactive "sDialect: ")
  (jsonrpc-notify (skolem--server) :workspace/didChangeConfiguration `(:settings (:dialect ,name))))

(provide 'skolem)
;;; skolem.el ends here
